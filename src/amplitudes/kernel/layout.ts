import { Density, enclosingSphere, type Shape } from "../../nucleus/shape.js";
import { linearSpace } from "../../numerics/quadrature.js";
import { StretchedAxis } from "../../numerics/stretched-axis.js";
import { HBARC } from "../../physics/constants.js";
import { COMPUTED_COVERAGE } from "../coverage.js";
import type { KernelProfile, KernelSpec } from "./spec.js";

/** GeV⁻¹ */
export const RING_STEP = 0.1;

/** The dipole strengths at which a kernel is computed, for each of a few x (its sheets). */
export interface Ladder {
  readonly strengths: Float64Array;
  /** The variable in which a response is interpolated between the rungs. */
  coordinate(strength: number): number;
  /** ln ln(1/x) of each sheet. A single sheet holds for every x. */
  readonly sheets: Float64Array;
}

export const sheetCoordinate = (x: number): number => Math.log(-Math.log(x));
export const sheetX = (coordinate: number): number => Math.exp(-Math.exp(coordinate));

const powersOfTwo = (first: number, last: number, step: number): number[] =>
  Array.from({ length: (last - first) / step + 1 }, (_, i) => 2 ** (first + i * step));

function ladderOf(profile: KernelProfile): Ladder {
  if (profile.model === "eikonal") {
    // κ = 0 is the linear limit. Every rung after the next doubles κ.
    const strengths = Float64Array.of(0, ...powersOfTwo(-2, 15, 1));
    return { strengths, coordinate: (kappa) => Math.log1p(kappa), sheets: Float64Array.of(0) };
  }
  const { min, max } = COMPUTED_COVERAGE.xpom;
  return {
    strengths: Float64Array.of(...powersOfTwo(-7, -2, 1), 2 ** -1.25, ...powersOfTwo(-0.5, 6.5, 0.5)),
    coordinate: (strength) => Math.log(strength),
    sheets: linearSpace(sheetCoordinate(max), sheetCoordinate(min), 12),
  };
}

/** The scale in GeV over which the variance rises from its forward value. */
export function forwardScale(shape: Shape): number {
  switch (shape.kind) {
    case "proton":
      return HBARC;
    case "deuteron":
      return HBARC / 8;
    case "gaussian":
      return HBARC / (1.5 * shape.chargeRadius);
    case "deformed":
      return forwardScale(enclosingSphere(shape));
    case "woodsSaxon":
      return HBARC / (shape.radius + shape.surfaceThickness);
  }
}

/** The nodes of a kernel. Lengths are in GeV⁻¹. */
export class KernelLayout {
  readonly ladder: Ladder;
  readonly rungs: number;
  /** A field is one rung of one sheet. */
  readonly fields: number;
  /** The sheets on which the covariance is kept: three to each step of the ladder's. */
  readonly covarianceSheets: Float64Array;
  /** Δ in GeV. */
  readonly deltas: Float64Array;
  /**
   * The transverse grid's. With B_G = 4 GeV⁻², 0.25 fm keeps aliasing at |t| = 3 GeV² below 0.1%.
   * The deuteron's is finer, since its mean, which is far smaller there, comes from the grid too.
   */
  readonly spacing: number;
  /** How far from its centre a nucleon is seen. */
  readonly reach: number;
  /** The grid holds any configuration within this many steps of its centre. */
  readonly halfWidth: number;
  /** 0 unless the mean is wanted. */
  readonly rings: number;

  constructor({ shape, profile, withMean }: KernelSpec) {
    this.ladder = ladderOf(profile);
    this.rungs = this.ladder.strengths.length;
    const { sheets } = this.ladder;
    this.fields = this.rungs * sheets.length;
    this.covarianceSheets = linearSpace(sheets[0], sheets[sheets.length - 1], 3 * sheets.length - 2);
    const range = { min: 0, max: Math.sqrt(-COMPUTED_COVERAGE.t.min) };
    const widthRatio = Math.sqrt(profile.nucleonSlope / (profile.model === "bCGC" ? 7.5 : 4));
    const stretch = { offset: 3 * forwardScale(shape), perLog: 7, perUnit: 5 * Math.max(1, widthRatio) };
    this.deltas = new StretchedAxis(range, stretch).nodes;
    this.spacing = ((shape.kind === "deuteron" ? 0.22 : 0.25) / HBARC) * Math.min(widthRatio, 1 / widthRatio ** 0.25);
    this.reach = (profile.model === "bCGC" ? 13 : 11) * widthRatio * Math.max(1, widthRatio ** 0.5);
    // Moving the centre of mass to the origin at most doubles a radius.
    this.halfWidth = Math.ceil(((2 * new Density(shape).extent) / HBARC + this.reach) / this.spacing) + 2;
    this.rings = withMean ? Math.ceil((this.halfWidth * this.spacing) / RING_STEP) : 0;
  }
}

/** How many numbers each array of a kernel holds. */
export function kernelLengths(spec: KernelSpec): { covariance: number; rings: number } {
  const { deltas, fields, covarianceSheets, rungs, rings } = new KernelLayout(spec);
  return { covariance: deltas.length * covarianceSheets.length * rungs * rungs, rings: fields * rings };
}
