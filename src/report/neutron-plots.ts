import type { Counts } from "./histograms.js";
import { type Axis, axisFromZero, type CaptionedFigure, COLOURS, logAxis, type Series, steps } from "./plot/figure.js";
import { histogramFigure, MODE_COLOURS, type PlotContext } from "./plot-context.js";
import { sum, totalsOf } from "./rebin.js";
import { percent } from "./wording.js";

/** The numbers of events with 0, 1, 2, … neutrons. */
type Multiplicities = readonly number[];

const meanOf = (counts: Multiplicities): string =>
  (sum(counts.map((n, neutrons) => n * neutrons)) / sum(counts)).toFixed(1);

/** Up to one bin beyond the largest number that occurs. */
function outlines(label: string, all: readonly Multiplicities[]): { x: Axis; points: Series["points"][] } {
  const bins = Math.max(5, ...all.map((counts) => counts.findLastIndex((n) => n > 0) + 2));
  const edges = Array.from({ length: bins + 1 }, (_, i) => i - 0.5);
  return {
    x: { label, min: edges[0], max: edges[bins], isInteger: true },
    points: all.map((counts) => steps(edges, counts)),
  };
}

function breakupPlot(context: PlotContext, { incoherent }: Counts): CaptionedFigure {
  const { x, points } = outlines("neutrons from the target", [incoherent]);
  const series: Series[] = [{ mark: "area", colour: MODE_COLOURS.incoherent, points: points[0] }];
  const y = { ...axisFromZero("events", series), isInteger: true };
  const events = sum(incoherent);
  const summary = `An incoherent event has ${meanOf(incoherent)} on average, and ${percent(incoherent[0] / events)} have none.`;
  const both = context.histograms.counts("sidesWithNeutrons")
    ? " Those of electromagnetic dissociation are included."
    : "";
  return {
    heading: "Neutrons from the breakup",
    figure: histogramFigure(context, "neutrons", ["incoherent"], { x, y, series }),
    caption: events > 0 ? summary + both : "",
  };
}

function forwardPlot(context: PlotContext, [plus, minus, sides]: readonly Multiplicities[]): CaptionedFigure {
  const { x, points } = outlines("forward neutrons", [plus, minus]);
  const series: Series[] = [
    { mark: "area", colour: COLOURS[2], points: points[0] },
    { mark: "line", colour: COLOURS[3], points: points[1] },
  ];
  const events = sum(sides);
  const classes = ["0n0n", "0nXn", "XnXn"].map((name, i) => `${name} ${percent(sides[i] / events)}`).join(", ");
  const summary = `The classes are ${classes}. The means are ${meanOf(plus)} along +z and ${meanOf(minus)} along −z.`;
  const panel = { x, y: logAxis("events", series), series };
  return {
    heading: "Neutrons from electromagnetic dissociation",
    figure: histogramFigure(context, "forward-neutrons", ["along +z", "along −z"], panel),
    caption: events > 0 ? summary : "",
  };
}

export function neutronPlots(context: PlotContext): CaptionedFigure[] {
  const { histograms } = context;
  const breakup = histograms.counts("neutrons");
  const forward = (["neutronsAlongPlusZ", "neutronsAlongMinusZ", "sidesWithNeutrons"] as const)
    .flatMap((observable) => histograms.counts(observable) ?? [])
    .map(totalsOf);
  return [
    ...(breakup ? [breakupPlot(context, breakup)] : []),
    ...(forward.length > 0 ? [forwardPlot(context, forward)] : []),
  ];
}
