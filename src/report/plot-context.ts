import type { Run } from "../generator/run.js";
import type { DiffractiveMode } from "../physics/particles.js";
import { type EventHistograms, MODES } from "./histograms.js";
import { COLOURS, type Figure } from "./plot/figure.js";
import { beamsAndModel, reactionOf, type Unit, unitFor, withCommas } from "./wording.js";

export const MODE_COLOURS: Readonly<Record<DiffractiveMode, string>> = Object.freeze({
  coherent: COLOURS[0],
  incoherent: COLOURS[1],
});

/** A figure with what stands around it on the page. */
export interface ReportPlot {
  readonly heading: string;
  readonly figure: Figure;
  readonly caption: string;
}

/** What all plots of a report share. */
export interface PlotContext {
  readonly run: Run;
  readonly histograms: EventHistograms;
  readonly title: string;
  /** Those that the run can produce. */
  readonly modes: readonly DiffractiveMode[];
  readonly unit: Unit;
  /** The cross section that one event stands for, in `unit`. */
  readonly eventWeight: number;
}

export function plotContext(run: Run, histograms: EventHistograms): PlotContext {
  const { crossSections, settings } = run.info;
  const unit = unitFor(crossSections.total);
  return {
    run,
    histograms,
    title: `${reactionOf(run.recipe.species, settings)}, ${beamsAndModel(settings)}`,
    modes: MODES.filter((mode) => crossSections[mode] > 0),
    unit,
    eventWeight: crossSections.total / unit.inNb / Math.max(1, histograms.events().total),
  };
}

/** A sentence, or nothing when all are shown. */
export function notShown(count: number): string {
  if (count === 0) return "";
  return ` ${withCommas(count)} ${count === 1 ? "event lies" : "events lie"} outside this range.`;
}
