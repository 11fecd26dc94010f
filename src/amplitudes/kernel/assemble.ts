import { cgcAmplitude, eikonalAmplitude } from "../../dipole/nucleon-scattering.js";
import { addScaled, Matrix } from "../../numerics/matrix.js";
import { integrate } from "../../numerics/quadrature.js";
import { nucleonRule } from "../proton-response.js";
import { addProducts, BLOCK_COUNT, BlockCalculator, type BlockSums } from "./block.js";
import { PARTS } from "./directional-transform.js";
import { KernelLayout, sheetX } from "./layout.js";
import type { KernelSpec, TargetKernel } from "./spec.js";

/** For each field, the factor from a sum of N over grid points to F/σ_p. */
function fieldScales({ profile }: KernelSpec, { ladder, spacing }: KernelLayout): number[] {
  const rule = nucleonRule(profile.nucleonSlope);
  const amplitude = profile.model === "bCGC" ? cgcAmplitude(profile) : eikonalAmplitude("bSat", profile.nucleonSlope);
  const halfCrossSection = (strength: number, x: number): number =>
    strength === 0 ? 1 : integrate(rule, (b) => 2 * Math.PI * b * amplitude(strength, x, b * b));
  return [...ladder.sheets].flatMap((sheet) =>
    Array.from(ladder.strengths, (strength) => {
      const area = halfCrossSection(strength, sheetX(sheet));
      // A very small dipole of bCGC can underflow, and then does not scatter at all.
      return area > 1e-150 ? spacing ** 2 / area : 0;
    }),
  );
}

function total(blocks: readonly BlockSums[], key: keyof BlockSums): Float64Array {
  const sum = new Float64Array(blocks[0][key].length);
  for (const block of blocks) addScaled(sum, block[key], 1);
  return sum;
}

/** @param blocks every block, in order */
export function assembleKernel(spec: KernelSpec, blocks: readonly BlockSums[]): TargetKernel {
  const layout = new KernelLayout(spec);
  const { rungs, fields } = layout;
  const count = spec.configurations;
  const scales = fieldScales(spec, layout);

  // Each direction's variance is taken about its own mean.
  const first = new Matrix(PARTS, layout.deltas.length * fields, total(blocks, "first"));
  const covariance = total(blocks, "second");
  addProducts(
    covariance,
    Array.from({ length: PARTS }, (_, part) => first.row(part)),
    rungs,
    -1 / count,
  );
  const samples = (PARTS / 2) * (count - 1);
  for (let start = 0; start < first.columns; start += rungs) {
    for (let k = 0; k < rungs; k++) {
      for (let l = 0; l <= k; l++) {
        const lower = (start + k) * rungs + l;
        covariance[lower] *= (scales[(start + k) % fields] * scales[(start + l) % fields]) / samples;
        covariance[(start + l) * rungs + k] = covariance[lower];
      }
    }
  }
  const rings = total(blocks, "rings").map((sum, at) => (sum * scales[Math.floor(at / layout.rings)]) / count);
  return { spec, covariance, rings };
}

/** On the calling thread. */
export function computeKernel(spec: KernelSpec): TargetKernel {
  const calculator = new BlockCalculator(spec);
  return assembleKernel(
    spec,
    Array.from({ length: BLOCK_COUNT }, (_, block) => calculator.compute(block)),
  );
}
