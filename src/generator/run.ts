import type { Logger } from "../logger.js";
import type { Overshoots } from "../numerics/envelope-sampler.js";
import { RandomStream } from "../numerics/random.js";
import { VERSION } from "../version.js";
import type { Orientation } from "./collision.js";
import type { Event } from "./event.js";
import { EventSampler, type RunRecipe } from "./event-sampler.js";
import { decayModeOf } from "./final-state/decay-modes.js";
import { COARSE, FINE, type Resolution } from "./integrator.js";
import { eventCountOf } from "./luminosity.js";
import {
  type CrossSections,
  type KinematicLimits,
  LARGEST_FITTED_XPOM,
  type RunInfo,
  SMALLEST_TRUSTED_W,
} from "./run-info.js";

export { LARGEST_FITTED_XPOM };

/** Undefined while the overshoots have cost less than one event. */
export function overshootWarning({ count, excess }: Overshoots, events: number): string | undefined {
  if (excess < 1) return undefined;
  return (
    `The cross section exceeded the sampler's envelope in ${count} of ${events} events, ` +
    `so about ${excess.toPrecision(2)} events are missing near those points. Narrower limits make the envelope finer.`
  );
}

/** An initialised generator. Event n depends on the recipe and on n alone. */
export class Run {
  readonly info: RunInfo;
  readonly overshoots: Overshoots;
  private readonly sampler: EventSampler;
  private readonly random = new RandomStream(0);

  constructor(
    readonly recipe: RunRecipe,
    logger: Logger,
    orientations?: readonly Orientation[],
  ) {
    this.sampler = new EventSampler(recipe, logger, orientations);
    const { limits, totals, overshoots, directions } = this.sampler;
    this.overshoots = overshoots;
    const aboveFits = this.crossSections({ xpom: { min: LARGEST_FITTED_XPOM, max: Infinity } }, COARSE).total;
    const atLowW = this.crossSections({ W: { min: 0, max: SMALLEST_TRUSTED_W } }, COARSE).total;
    this.info = {
      version: VERSION,
      settings: Object.freeze({ ...recipe.values, numberOfEvents: eventCountOf(recipe.values, totals.total) }),
      crossSections: totals,
      limits,
      amplitudeSource: recipe.amplitudes.kind,
      shareAboveFitRange: limits.xpom.min >= LARGEST_FITTED_XPOM ? 1 : Math.min(1, aboveFits / totals.total),
      shareAtLowW: limits.W.max <= SMALLEST_TRUSTED_W ? 1 : Math.min(1, atLowW / totals.total),
      branchingRatio: decayModeOf(recipe.values)?.branchingRatio,
      directions,
    };
  }

  /** Integrated over the part of a box that lies within the run's limits. */
  crossSections(box: Partial<KinematicLimits> = {}, resolution: Resolution = FINE): CrossSections {
    return this.sampler.crossSections(box, resolution);
  }

  /** In nb, between each two of the increasing edges in |t|. */
  tSpectrum(edges: readonly number[]): { coherent: number[]; incoherent: number[] } {
    const bins = edges.slice(1).map((high, i) => this.crossSections({ t: { min: -high, max: -edges[i] } }, COARSE));
    return { coherent: bins.map((bin) => bin.coherent), incoherent: bins.map((bin) => bin.incoherent) };
  }

  eventAt(eventNumber: number): Event {
    this.random.restart(this.recipe.values.seed, eventNumber);
    return this.sampler.draw(eventNumber, this.random);
  }
}
