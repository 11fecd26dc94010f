import { SartreError } from "../errors.js";
import type { Logger } from "../logger.js";
import type { Overshoots } from "../numerics/envelope-sampler.js";
import { RandomStream } from "../numerics/random.js";
import { finish, type Steps } from "../numerics/steps.js";
import { type Orientation, orientationsOf } from "./collision.js";
import { countAcceptance, type Effort, ROUGH, THOROUGH } from "./cuts/acceptance.js";
import { Cuts } from "./cuts/cuts.js";
import { addUp } from "./differential.js";
import { Event } from "./event.js";
import { EventSampler, integrate, openChannels, type RunRecipe } from "./event-sampler.js";
import { COARSE, FINE, type Resolution } from "./integrator.js";
import { regionOf } from "./limits.js";
import { describeRun, hullOf } from "./run-description.js";
import type { CrossSections, KinematicLimits, RunInfo } from "./run-info.js";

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
  /** Those of the points that became events. */
  readonly overshoots: Overshoots = { count: 0, excess: 0 };
  private readonly sampler: EventSampler;
  private readonly cuts?: Cuts;
  private readonly random = new RandomStream(0);
  private description?: RunInfo;

  constructor(
    readonly recipe: RunRecipe,
    private readonly logger: Logger,
    orientations: readonly Orientation[] = orientationsOf(recipe.values, recipe.species),
  ) {
    this.cuts = Cuts.of(recipe.values);
    this.sampler = new EventSampler(openChannels(recipe, orientations, logger), regionOf({}), FINE, this.cuts);
    if (this.sampler.totals.total > 0) return;
    throw this.cuts?.refusal("no events") ?? new SartreError("The cross section is zero everywhere within the limits.");
  }

  /** Worked out when it is first needed: a thread that only makes events is spared the counting for the cuts. */
  get info(): RunInfo {
    return this.description ?? finish(this.describe());
  }

  /** Works out `info`. Throws when the cuts leave too little, which must be known before an event is asked for. */
  *describe(): Steps<RunInfo> {
    this.description ??= yield* describeRun(this.recipe, this.sampler, this.cuts);
    return this.description;
  }

  /** What the beams, the amplitudes and the user's limits allow, before the cuts narrow it. */
  availableLimits(): KinematicLimits {
    return hullOf(this.sampler.channels.map(({ model }) => model.limits));
  }

  /** After the cuts, over the part of a box that lies within the run's limits. */
  crossSections(
    box: Partial<KinematicLimits> = {},
    resolution: Resolution = FINE,
    effort: Effort = THOROUGH,
  ): CrossSections {
    const { cuts } = this;
    const { channels } = this.sampler;
    if (!cuts) return integrate(channels, regionOf(box), resolution);
    const within = new EventSampler(channels, regionOf(box), resolution, cuts);
    return within.totals.total > 0 ? addUp(finish(countAcceptance(within, cuts, effort)).integrals) : within.totals;
  }

  /** In nb, between each two of the increasing edges in |t|. */
  tSpectrum(edges: readonly number[]): { coherent: number[]; incoherent: number[] } {
    const bins = edges
      .slice(1)
      .map((high, i) => this.crossSections({ t: { min: -high, max: -edges[i] } }, COARSE, ROUGH));
    return { coherent: bins.map((bin) => bin.coherent), incoherent: bins.map((bin) => bin.incoherent) };
  }

  eventAt(eventNumber: number): Event {
    const { sampler, cuts, random, overshoots } = this;
    random.restart(this.recipe.values.seed, eventNumber);
    for (;;) {
      sampler.overshoots.count = sampler.overshoots.excess = 0;
      const attempt = sampler.attempt(random);
      if (!attempt || (cuts && !cuts.accepts(attempt.particles))) continue;
      const data = attempt.channel.complete(eventNumber, attempt.particles, attempt.ratioLT, random);
      if (!data) continue;
      overshoots.count += sampler.overshoots.count;
      overshoots.excess += sampler.overshoots.excess;
      return new Event(data, this.logger);
    }
  }
}
