import type { Interval } from "../numerics/interval.js";
import type { Steps } from "../numerics/steps.js";
import { VERSION } from "../version.js";
import { type Acceptance, countAcceptance, THOROUGH } from "./cuts/acceptance.js";
import type { Cuts } from "./cuts/cuts.js";
import { addUp } from "./differential.js";
import { type EventSampler, integrate, type RunRecipe } from "./event-sampler.js";
import { decayModeOf } from "./final-state/decay-modes.js";
import { COARSE } from "./integrator.js";
import { limitsOf, regionOf } from "./limits.js";
import { eventCountOf } from "./luminosity.js";
import { type KinematicLimits, LARGEST_FITTED_XPOM, type RunInfo, SMALLEST_TRUSTED_W } from "./run-info.js";

/** Cuts that leave less of the cross section are refused. */
const LEAST_SHARE_AFTER_CUTS = 1e-5;

type Measurement = Omit<Acceptance, "error"> & { readonly error?: number };

export function hullOf(boxes: readonly KinematicLimits[]): KinematicLimits {
  const along = (axis: keyof KinematicLimits): Interval => ({
    min: Math.min(...boxes.map((box) => box[axis].min)),
    max: Math.max(...boxes.map((box) => box[axis].max)),
  });
  return { t: along("t"), Q2: along("Q2"), W: along("W"), xpom: along("xpom") };
}

function measureUncut({ channels, integrals, totals }: EventSampler, { xpom, W }: KinematicLimits): Measurement {
  const shareIn = (box: Partial<KinematicLimits>): number =>
    Math.min(1, integrate(channels, regionOf(box), COARSE).total / totals.total);
  return {
    integrals,
    shareAboveFitRange:
      xpom.min >= LARGEST_FITTED_XPOM ? 1 : shareIn({ xpom: { min: LARGEST_FITTED_XPOM, max: Infinity } }),
    shareAtLowW: W.max <= SMALLEST_TRUSTED_W ? 1 : shareIn({ W: { min: 0, max: SMALLEST_TRUSTED_W } }),
  };
}

function* measureCut(sampler: EventSampler, cuts: Cuts): Steps<Measurement> {
  const least = LEAST_SHARE_AFTER_CUTS * integrate(sampler.channels, regionOf({}), COARSE).total;
  const acceptance = yield* countAcceptance(sampler, cuts, THOROUGH, least);
  if (addUp(acceptance.integrals).total >= least) return acceptance;
  throw cuts.refusal("less than 10⁻⁵ of the cross section within the limits on Q², W, t and x_P");
}

export function* describeRun(recipe: RunRecipe, sampler: EventSampler, cuts?: Cuts): Steps<RunInfo> {
  const { values, amplitudes } = recipe;
  const { channels } = sampler;
  const limits = hullOf(cuts ? sampler.bounds.map(limitsOf) : channels.map(({ model }) => model.limits));
  const { integrals, error, ...shares } = cuts ? yield* measureCut(sampler, cuts) : measureUncut(sampler, limits);
  const crossSections = addUp(integrals);
  const directions =
    channels.length > 1 && values.UPCDirections === "both"
      ? channels.map(({ target }, i) => ({
          emitter: channels[1 - i].target.name,
          target: target.name,
          total: addUp([integrals[i]]).total,
        }))
      : undefined;
  return {
    version: VERSION,
    settings: Object.freeze({ ...values, numberOfEvents: eventCountOf(values, crossSections.total) }),
    crossSections,
    crossSectionError: error,
    limits,
    amplitudeSource: amplitudes.kind,
    ...shares,
    branchingRatio: decayModeOf(values)?.branchingRatio,
    directions,
    modelParameters: amplitudes.kind === "computed" ? amplitudes.model.parameters.fitted : undefined,
  };
}
