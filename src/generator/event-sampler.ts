import type { PhasePoint } from "../amplitudes/source.js";
import { SartreError } from "../errors.js";
import type { Logger } from "../logger.js";
import type { Overshoots } from "../numerics/envelope-sampler.js";
import type { Interval } from "../numerics/interval.js";
import type { RandomStream } from "../numerics/random.js";
import type { SettingValues } from "../settings/declaration.js";
import type { AmplitudeRecipe } from "./amplitude-plan.js";
import { Channel } from "./channel.js";
import { type Orientation, orientationsOf, type Species } from "./collision.js";
import { PART, summarise } from "./differential.js";
import { Event, type Particle } from "./event.js";
import { FINE, type Resolution } from "./integrator.js";
import { regionOf } from "./limits.js";
import type { Region } from "./phase-space.js";
import { PointSampler } from "./point-sampler.js";
import type { CrossSections, KinematicLimits, RunInfo } from "./run-info.js";
import { openAmplitudes } from "./target-amplitudes.js";

export { allowedLimits } from "./target-amplitudes.js";

/** All that defines a run's events, as plain data from which any thread can build the run. */
export interface RunRecipe {
  /** With the seed that is in use. */
  readonly values: Readonly<SettingValues>;
  readonly species: Species;
  readonly amplitudes: AmplitudeRecipe;
  /** Those of `species.emitter` as a target, where unlike beams both emit. Of the same kind as the others. */
  readonly turnedAmplitudes?: AmplitudeRecipe;
}

/** A reaction, before any cut and before any nucleus breaks up. It holds until the next one is drawn. */
export interface Attempt {
  readonly channel: Channel;
  readonly point: Readonly<PhasePoint>;
  /** See `PART`. */
  readonly part: number;
  /** σ_L/σ_T at the point. */
  readonly ratioLT: number;
  /** Lines 0 to 6 and the meson's daughters. */
  readonly particles: Particle[];
}

function addUp(integrals: readonly (Float64Array | undefined)[]): CrossSections {
  const sumOf = (part: number): number => integrals.reduce((sum, parts) => sum + (parts?.[part] ?? 0), 0);
  return Object.freeze(summarise(Array.from({ length: PART.count }, (_, part) => sumOf(part))));
}

function hullOf(boxes: readonly KinematicLimits[]): KinematicLimits {
  const along = (axis: keyof KinematicLimits): Interval => ({
    min: Math.min(...boxes.map((box) => box[axis].min)),
    max: Math.max(...boxes.map((box) => box[axis].max)),
  });
  return { t: along("t"), Q2: along("Q2"), W: along("W"), xpom: along("xpom") };
}

/** The events of a run before any cut on their particles, and their cross sections. */
export class EventSampler {
  readonly channels: readonly Channel[];
  /** Before any narrowing. */
  readonly limits: KinematicLimits;
  readonly totals: CrossSections;
  readonly directions: RunInfo["directions"];
  readonly overshoots: Overshoots = { count: 0, excess: 0 };
  /** One for each channel that has a cross section. */
  private readonly active: readonly { readonly channel: Channel; readonly points: PointSampler }[];
  /** The share of the last of them. */
  private readonly lastShare: number;

  /** @param narrow gives the region that a channel's events and `totals` are confined to */
  constructor(
    recipe: RunRecipe,
    private readonly logger: Logger,
    orientations: readonly Orientation[] = orientationsOf(recipe.values, recipe.species),
    narrow?: (channel: Channel) => Region,
  ) {
    const upright = openAmplitudes(recipe.amplitudes, orientations[0], logger);
    const turned = recipe.turnedAmplitudes && openAmplitudes(recipe.turnedAmplitudes, orientations[1], logger);
    this.channels = orientations.map((orientation, i) => new Channel(orientation, (i > 0 && turned) || upright));
    this.limits = hullOf(this.channels.map(({ model }) => model.limits));

    const samplerOf = (channel: Channel): PointSampler | undefined =>
      PointSampler.of(channel.tabulate(narrow?.(channel) ?? regionOf({}), FINE), this.overshoots);
    const samplers = narrow ? this.channels.map(samplerOf) : this.forEachChannel(samplerOf);
    this.active = samplers.flatMap((points, i) => (points ? [{ channel: this.channels[i], points }] : []));
    if (this.active.length === 0) throw new SartreError("The cross section is zero everywhere within the limits.");
    this.totals = addUp(samplers.map((points) => points?.integrals));

    const totals = samplers.map((points) => addUp([points?.integrals]).total);
    this.lastShare = this.active.length > 1 ? totals[1] / (totals[0] + totals[1]) : 1;
    if (totals.length > 1 && recipe.values.UPCDirections === "both") {
      const names = orientations.map(({ target }) => target.name);
      this.directions = totals.map((total, i) => ({ emitter: names[1 - i], target: names[i], total }));
    }
  }

  /** For what depends on the cross section alone: equal species share it, so the first channel stands for both. */
  private forEachChannel<Result>(compute: (channel: Channel) => Result): Result[] {
    const [first, ...others] = this.channels;
    const result = compute(first);
    return [result, ...others.map((channel) => (channel.model === first.model ? result : compute(channel)))];
  }

  /** Integrated over the part of a box that lies within the run's limits, without the narrowing. */
  crossSections(box: Partial<KinematicLimits> = {}, resolution: Resolution = FINE): CrossSections {
    return addUp(this.forEachChannel((channel) => channel.tabulate(regionOf(box), resolution)?.grid.integrals()));
  }

  /** Undefined in the rare case that nothing fits the point drawn. */
  attempt(random: RandomStream): Attempt | undefined {
    const { active, lastShare } = this;
    const { channel, points } = active[active.length > 1 && random.uniform() < lastShare ? 1 : 0];
    const part = points.draw(random);
    const { space, ratioLT } = points.integrand;
    const particles = channel.react(space.point, part, random);
    return particles && { channel, point: space.point, part, ratioLT, particles };
  }

  /** @param accepts judges lines 0 to 6 and the meson's daughters, before any nucleus breaks up */
  draw(eventNumber: number, random: RandomStream, accepts?: (particles: readonly Particle[]) => boolean): Event {
    for (;;) {
      const attempt = this.attempt(random);
      if (!attempt || (accepts && !accepts(attempt.particles))) continue;
      const data = attempt.channel.complete(eventNumber, attempt.particles, attempt.ratioLT, random);
      if (data) return new Event(data, this.logger);
    }
  }
}
