import { lagrangeWeights } from "../../numerics/lagrange.js";
import { linearSpace } from "../../numerics/quadrature.js";
import { LADDER_ORDER } from "../ladder-spread.js";
import { type KernelLayout, RING_STEP } from "./layout.js";
import type { TransverseGrid } from "./transverse-grid.js";

export const ringRadii = ({ rings }: KernelLayout): Float64Array => linearSpace(0, (rings - 1) * RING_STEP, rings);

/** The fields summed over all directions and configurations, from which their mean follows at any Δ. */
export class RingSums {
  /** For each field, by the squared distance from the origin, which is a whole number of grid steps. */
  private readonly byDistance2: Float64Array[];

  constructor(private readonly layout: KernelLayout) {
    this.byDistance2 = Array.from({ length: layout.fields }, () => new Float64Array(0));
  }

  add({ size, centre, firstColumns, endColumns }: TransverseGrid, field: number, plane: Float64Array): void {
    if (this.byDistance2[field].length <= centre * centre) {
      const larger = new Float64Array(centre * centre + 1);
      larger.set(this.byDistance2[field]);
      this.byDistance2[field] = larger;
    }
    const sums = this.byDistance2[field];
    for (let row = 0; row < size; row++) {
      const height2 = (row - centre) * (row - centre);
      for (let column = firstColumns[row]; column < endColumns[row]; column++) {
        sums[height2 + (column - centre) * (column - centre)] += plane[row * size + column];
      }
    }
  }

  /** By field and ring. Each distance is spread over its neighbouring rings so that any smooth function keeps its sum. */
  onRings(fieldScales: Float64Array): Float64Array {
    const { layout, byDistance2 } = this;
    const radii = ringRadii(layout);
    const result = new Float64Array(layout.fields * layout.rings);
    const weights = new Float64Array(LADDER_ORDER);
    for (let distance2 = 0; distance2 < byDistance2[0].length; distance2++) {
      if (byDistance2.every((sums) => sums[distance2] === 0)) continue;
      const first = lagrangeWeights(radii, Math.sqrt(distance2) * layout.spacing, LADDER_ORDER, weights);
      for (let field = 0; field < layout.fields; field++) {
        const sum = fieldScales[field] * byDistance2[field][distance2];
        for (let k = 0; k < LADDER_ORDER; k++) result[field * layout.rings + first + k] += weights[k] * sum;
      }
    }
    return result;
  }
}
