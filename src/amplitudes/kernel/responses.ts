import { cgcAmplitude, eikonalAmplitude } from "../../dipole/nucleon-scattering.js";
import { lagrangeWeights } from "../../numerics/lagrange.js";
import { integrate } from "../../numerics/quadrature.js";
import { LADDER_ORDER } from "../ladder-spread.js";
import { nucleonRule } from "../proton-response.js";
import { type KernelLayout, sheetX } from "./layout.js";
import type { KernelProfile } from "./spec.js";

/** For each field, the factor from a sum of N over grid points to F/σ_p. */
function fieldScales(profile: KernelProfile, { ladder, spacing }: KernelLayout): Float64Array {
  const rule = nucleonRule(profile);
  const amplitude = profile.model === "bCGC" ? cgcAmplitude(profile) : eikonalAmplitude("bSat", profile.nucleonSlope);
  const halfCrossSection = (strength: number, x: number): number =>
    strength === 0 ? 1 : integrate(rule, (b) => 2 * Math.PI * b * amplitude(strength, x, b * b));
  const scales = [...ladder.sheets].flatMap((sheet) =>
    Array.from(ladder.strengths, (strength) => {
      const area = halfCrossSection(strength, sheetX(sheet));
      // A very small dipole of bCGC can underflow, and then does not scatter at all.
      return area > 1e-150 ? spacing ** 2 / area : 0;
    }),
  );
  return Float64Array.from(scales);
}

/**
 * Turns sums over grid points into the responses F/σ_p on the covariance's sheets. Those are closer than the
 * computed ones, since a product of two responses varies twice as fast with x as either does.
 */
export class Responses {
  readonly scales: Float64Array;
  private readonly rungs: number;
  private readonly stencils: readonly { first: number; weights: Float64Array }[];

  constructor(profile: KernelProfile, layout: KernelLayout) {
    const { sheets } = layout.ladder;
    this.scales = fieldScales(profile, layout);
    this.rungs = layout.rungs;
    this.stencils = Array.from(layout.covarianceSheets, (sheet) => {
      if (sheets.length === 1) return { first: 0, weights: Float64Array.of(1) };
      const weights = new Float64Array(LADDER_ORDER);
      return { first: lagrangeWeights(sheets, sheet, LADDER_ORDER, weights), weights };
    });
  }

  /** From `sums` by Δ and field, to `responses` by Δ, covariance sheet and rung. */
  convert(sums: Float64Array, responses: Float64Array): void {
    const { scales, rungs } = this;
    let target = 0;
    for (let start = 0; start < sums.length; start += scales.length) {
      for (const { first, weights } of this.stencils) {
        for (let rung = 0; rung < rungs; rung++) {
          let response = 0;
          for (let i = 0, field = first * rungs + rung; i < weights.length; i++, field += rungs) {
            response += weights[i] * scales[field] * sums[start + field];
          }
          responses[target++] = response;
        }
      }
    }
  }
}
