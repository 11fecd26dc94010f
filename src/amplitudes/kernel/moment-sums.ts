import { lagrangeWeights } from "../../numerics/lagrange.js";
import { LADDER_ORDER } from "../ladder-spread.js";
import { type DirectionalTransform, PARTS } from "./directional-transform.js";
import type { KernelLayout } from "./layout.js";
import { type Machine, Region } from "./machine.js";

/** How the Fourier sums of some neighbouring sheets make the responses on one covariance sheet. */
interface SheetStencil {
  readonly firstField: number;
  readonly sheets: number;
  /** Doubles, by sheet and rung. */
  readonly weights: Region;
}

/**
 * Sums over configurations of the responses F/σ_p and of their products, on the covariance's sheets. Those are closer
 * than the computed ones, since a product of two responses varies twice as fast with x as either does.
 */
export class MomentSums {
  /** Doubles, by Δ, covariance sheet, part and rung. */
  readonly first: Region;
  /** Doubles, by Δ, covariance sheet, rung and rung, summed over the parts. Only the lower triangles hold. */
  readonly second: Region;
  private readonly responses: Region;
  private readonly stencils: readonly SheetStencil[];

  /** @param scales for each field, the factor from its sum to its response */
  constructor(
    private readonly machine: Machine,
    private readonly layout: KernelLayout,
    scales: Float64Array,
  ) {
    const { deltas, covarianceSheets, rungs, ladder } = layout;
    const vectorBytes = 8 * deltas.length * covarianceSheets.length * rungs;
    this.first = new Region(machine, vectorBytes * PARTS);
    this.second = new Region(machine, vectorBytes * rungs);
    this.responses = new Region(machine, 8 * PARTS * rungs);
    this.stencils = Array.from(covarianceSheets, (sheet) => {
      const sheets = Math.min(LADDER_ORDER, ladder.sheets.length);
      const bySheet = new Float64Array(sheets).fill(1);
      const firstField = sheets === 1 ? 0 : rungs * lagrangeWeights(ladder.sheets, sheet, sheets, bySheet);
      const weights = new Region(machine, 8 * sheets * rungs);
      weights.doubles.set(weights.doubles.map((_, i) => bySheet[Math.floor(i / rungs)] * scales[firstField + i]));
      return { firstField, sheets, weights };
    });
  }

  clear(): void {
    this.first.clear();
    this.second.clear();
  }

  add({ sums, partBytes }: DirectionalTransform): void {
    const { deltas, rungs, pointBytes } = this.layout;
    for (let delta = 0, offset = 0; delta < deltas.length; delta++) {
      for (const { firstField, sheets, weights } of this.stencils) {
        this.machine.addMoments(
          this.first.address + offset * PARTS,
          this.second.address + offset * rungs,
          sums.address + delta * pointBytes + 4 * firstField,
          partBytes,
          weights.address,
          sheets,
          rungs,
          this.responses.address,
        );
        offset += 8 * rungs;
      }
    }
  }
}
