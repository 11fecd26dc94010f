import { lagrangeWeights } from "../../numerics/lagrange.js";
import { linearSpace } from "../../numerics/quadrature.js";
import { LADDER_ORDER } from "../ladder-spread.js";
import { type KernelLayout, RING_STEP } from "./layout.js";
import { type Machine, Region } from "./machine.js";
import type { TransverseGrid } from "./transverse-grid.js";

export const ringRadii = ({ rings }: KernelLayout): Float64Array => linearSpace(0, (rings - 1) * RING_STEP, rings);

/** The fields summed over all directions and configurations, from which their mean follows at any Δ. */
export class RingSums {
  /** Doubles, by field and by the squared distance from the origin, which is a whole number of grid steps. */
  private readonly byDistance2: Region;

  /** @param scales for each field, the factor from its sum to its response */
  constructor(
    private readonly machine: Machine,
    private readonly layout: KernelLayout,
    private readonly grid: TransverseGrid,
    private readonly scales: Float64Array,
  ) {
    this.byDistance2 = new Region(machine);
  }

  clear(): void {
    this.byDistance2.clear();
  }

  /** Call this once the configuration is on the grid. */
  begin(): void {
    this.byDistance2.reserve(2 * this.layout.pointBytes * (this.grid.centre ** 2 + 1));
  }

  /** @param x, y the first point's steps from the origin */
  addRow(points: number, count: number, x: number, y: number): void {
    this.machine.addToRings(this.byDistance2.address, points, this.layout.pointBytes, count, x, y);
  }

  /** By field and ring. Each distance is spread over its neighbouring rings so that any smooth function keeps its sum. */
  onRings(): Float64Array {
    const { fields, rings } = this.layout;
    const sums = this.byDistance2.doubles;
    const radii = ringRadii(this.layout);
    const result = new Float64Array(fields * rings);
    const weights = new Float64Array(LADDER_ORDER);
    for (let distance2 = 0; distance2 * fields < sums.length; distance2++) {
      // The last field is the strongest dipole's, which reaches farthest.
      if (sums[(distance2 + 1) * fields - 1] === 0) continue;
      const first = lagrangeWeights(radii, Math.sqrt(distance2) * this.grid.spacing, LADDER_ORDER, weights);
      for (let field = 0; field < fields; field++) {
        const sum = this.scales[field] * sums[distance2 * fields + field];
        for (let k = 0; k < LADDER_ORDER; k++) result[field * rings + first + k] += weights[k] * sum;
      }
    }
    return result;
  }
}
