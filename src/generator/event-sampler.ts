import type { PhasePoint } from "../amplitudes/source.js";
import type { Logger } from "../logger.js";
import type { Overshoots } from "../numerics/envelope-sampler.js";
import type { RandomStream } from "../numerics/random.js";
import type { SettingValues } from "../settings/declaration.js";
import type { AmplitudeRecipe } from "./amplitude-plan.js";
import { Channel } from "./channel.js";
import type { Orientation, Species } from "./collision.js";
import type { Cuts } from "./cuts/cuts.js";
import { Narrowing } from "./cuts/narrowing.js";
import { addUp, PART } from "./differential.js";
import type { Resolution } from "./integrator.js";
import type { Particle } from "./particle.js";
import { intersectRegions, type Region } from "./phase-space.js";
import { PointSampler } from "./point-sampler.js";
import type { CrossSections } from "./run-info.js";
import { openAmplitudes } from "./target-amplitudes.js";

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

export function openChannels(recipe: RunRecipe, orientations: readonly Orientation[], logger: Logger): Channel[] {
  const upright = openAmplitudes(recipe.amplitudes, orientations[0], logger);
  const turned = recipe.turnedAmplitudes && openAmplitudes(recipe.turnedAmplitudes, orientations[1], logger);
  return orientations.map((orientation, i) => new Channel(orientation, (i > 0 && turned) || upright));
}

/** For what depends on the cross section alone: equal species share it, so the first channel stands for both. */
function forEachChannel<Result>(channels: readonly Channel[], compute: (channel: Channel) => Result): Result[] {
  const [first, ...others] = channels;
  const result = compute(first);
  return [result, ...others.map((channel) => (channel.model === first.model ? result : compute(channel)))];
}

/** Before any cut, over the part of a region that lies within the run's limits. */
export function integrate(channels: readonly Channel[], region: Region, resolution: Resolution): CrossSections {
  return addUp(forEachChannel(channels, (channel) => channel.tabulate(region, resolution)?.grid.integrals()));
}

/** Draws reactions within a region. With cuts, it leaves out most of those that cannot pass, and none that can. */
export class EventSampler {
  /** Of the reactions drawn, in nb: by channel and then by `PART`, and in sum. Without a total, nothing can be drawn. */
  readonly integrals: readonly Float64Array[];
  readonly totals: CrossSections;
  /** A box around the points of each channel that has a cross section. */
  readonly bounds: readonly Region[];
  readonly overshoots: Overshoots = { count: 0, excess: 0 };
  private readonly active: readonly { readonly channel: Channel; readonly points: PointSampler }[];
  /** The share of the last of them. */
  private readonly lastShare: number;

  constructor(
    readonly channels: readonly Channel[],
    region: Region,
    resolution: Resolution,
    cuts?: Cuts,
  ) {
    const samplerOf = (channel: Channel): PointSampler | undefined => {
      const narrowing = cuts && new Narrowing(cuts, channel);
      const sampled = narrowing ? intersectRegions(region, narrowing.region) : region;
      return PointSampler.of(channel.tabulate(sampled, resolution, narrowing), this.overshoots);
    };
    const samplers = cuts ? channels.map(samplerOf) : forEachChannel(channels, samplerOf);
    this.active = samplers.flatMap((points, i) => (points ? [{ channel: channels[i], points }] : []));
    this.bounds = this.active.map(({ points }) => points.integrand.space.bounds);
    this.integrals = samplers.map((points) => points?.integrals ?? new Float64Array(PART.count));
    this.totals = addUp(this.integrals);
    const totals = this.integrals.map((parts) => addUp([parts]).total);
    this.lastShare = this.active.length > 1 ? totals[1] / (totals[0] + totals[1]) : 1;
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
}
