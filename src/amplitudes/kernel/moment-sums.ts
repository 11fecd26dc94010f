import { lagrangeWeights } from "../../numerics/lagrange.js";
import { LADDER_ORDER } from "../ladder-spread.js";
import { BATCH, type DirectionalTransform, PARTS } from "./directional-transform.js";
import type { KernelLayout } from "./layout.js";
import { type Machine, Region } from "./machine.js";

/** How the Fourier sums of some neighbouring sheets make the responses on one covariance sheet. */
interface SheetStencil {
  readonly firstField: number;
  readonly sheets: number;
  /** Singles, by sheet and padded rung. */
  readonly weights: Region;
}

/**
 * Sums over configurations of the responses F/σ_p and of their products, on the covariance's sheets. Those are closer
 * than the computed ones, since a product of two responses varies twice as fast with x as either does.
 */
export class MomentSums {
  /** Doubles, by Δ, covariance sheet, part and padded rung. */
  readonly first: Region;
  /** Doubles, by Δ, covariance sheet and two padded rungs, summed over the parts. Only the lower triangles hold. */
  readonly second: Region;
  private readonly responses: Region;
  private readonly stencils: readonly SheetStencil[];

  /** @param scales for each field, the factor from its sum to its response */
  constructor(
    private readonly machine: Machine,
    private readonly layout: KernelLayout,
    scales: Float64Array,
  ) {
    const { deltas, covarianceSheets, rungs, paddedRungs, ladder } = layout;
    const vectorBytes = 8 * deltas.length * covarianceSheets.length * paddedRungs;
    this.first = new Region(machine, vectorBytes * PARTS);
    this.second = new Region(machine, vectorBytes * paddedRungs);
    this.responses = new Region(machine, 8 * BATCH * PARTS * paddedRungs);
    this.stencils = Array.from(covarianceSheets, (sheet) => {
      const sheets = Math.min(LADDER_ORDER, ladder.sheets.length);
      const bySheet = new Float64Array(sheets).fill(1);
      const firstField = sheets === 1 ? 0 : rungs * lagrangeWeights(ladder.sheets, sheet, sheets, bySheet);
      const weights = new Region(machine, 4 * sheets * paddedRungs);
      for (const [i, weight] of bySheet.entries()) {
        const ofSheet = scales.subarray(firstField + i * rungs, firstField + (i + 1) * rungs);
        weights.singles.set(
          ofSheet.map((scale) => weight * scale),
          i * paddedRungs,
        );
      }
      return { firstField, sheets, weights };
    });
  }

  clear(): void {
    this.first.clear();
    this.second.clear();
  }

  /** @param configurations how many places of the batch are filled */
  add({ sums, partBytes }: DirectionalTransform, configurations: number): void {
    const { machine, first, second, responses, stencils } = this;
    const { deltas, rungs, paddedRungs, pointBytes } = this.layout;
    const samples = PARTS * configurations;
    for (let delta = 0, offset = 0; delta < deltas.length; delta++) {
      for (let i = 0; i < stencils.length; i++, offset += 8 * paddedRungs) {
        const { firstField, sheets, weights } = stencils[i];
        machine.blendSheets(
          responses.address,
          first.address + offset * PARTS,
          sums.address + delta * pointBytes + 4 * firstField,
          partBytes,
          samples,
          weights.address,
          sheets,
          4 * rungs,
          paddedRungs,
        );
        machine.addProducts(second.address + offset * paddedRungs, responses.address, samples, paddedRungs);
      }
    }
  }
}
