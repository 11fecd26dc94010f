import type { Interval } from "../numerics/interval.js";

/** GeV²: for a nucleus λ is taken at no larger |t|, so that the proton's dips leave no spikes. */
export const NUCLEAR_LAMBDA_MAX_ABS_T = 0.5;

/** A point of γ* + target → meson + target. Q², W² and t are in GeV²; Q² is 0 in ultra-peripheral collisions. */
export interface PhasePoint {
  Q2: number;
  W2: number;
  t: number;
  xpom: number;
}

/** The amplitude at one point, for one polarisation. */
export class Moments {
  /** ⟨A⟩ in fm²: signed when computed, its modulus from tables. */
  mean = Number.NaN;
  /** ⟨|A|²⟩ − |⟨A⟩|² in fm⁴. */
  variance = Number.NaN;
  /** Not clamped. */
  lambdaReal = Number.NaN;
  lambdaSkew = Number.NaN;
}

/** Where a source has values; an axis that it does not limit is unbounded. All but x_P in GeV². */
export interface Coverage {
  readonly Q2: Interval;
  readonly W2: Interval;
  readonly t: Interval;
  readonly xpom: Interval;
}

/** The one interface behind which amplitudes are computed or read from tables. */
export interface AmplitudeSource {
  readonly coverage: Coverage;
  /** False when the source has no λ over the run's range, so that the corrections must be switched off. */
  readonly hasLambda: boolean;
  /**
   * Sets every field of both results to a finite number; what the source lacks (L in UPC, λ) is 0.
   * The point may lie outside the coverage by a rounding error. This is the generator's inner loop.
   */
  evaluate(point: Readonly<PhasePoint>, transverse: Moments, longitudinal: Moments): void;
}
