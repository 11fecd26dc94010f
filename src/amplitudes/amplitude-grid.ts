import type { Matrix } from "../numerics/matrix.js";
import type { Stencil } from "../numerics/stretched-axis.js";

/** A transverse and a longitudinal value on a grid in x, Q² and Δ, with cubic interpolation. */
export class AmplitudeGrid {
  /** By x, Q², Δ and polarisation. */
  private readonly values: Float64Array;
  private readonly perQ2: number;
  private readonly perX: number;
  /** After `slice`: the values at the four nodes in x. */
  readonly transverse = new Float64Array(4);
  readonly longitudinal = new Float64Array(4);

  /**
   * @param scales by x and Q², what the values are divided by, to take out their steep dependence on both
   * @param valuesAt for the node in Δ, a row for each x, and the two polarisations of each Q² as columns
   */
  constructor(scales: Matrix, deltaCount: number, valuesAt: (deltaIndex: number) => Matrix) {
    this.perQ2 = 2 * deltaCount;
    this.perX = this.perQ2 * scales.columns;
    this.values = new Float64Array(this.perX * scales.rows);
    for (let node = 0; node < deltaCount; node++) {
      const { values } = valuesAt(node);
      for (let i = 0; i < scales.values.length; i++) {
        this.values[i * this.perQ2 + 2 * node] = values[2 * i] / scales.values[i];
        this.values[i * this.perQ2 + 2 * node + 1] = values[2 * i + 1] / scales.values[i];
      }
    }
  }

  /** Interpolates in Q² and Δ, and leaves x to the caller, who may want the derivative as well. */
  slice(firstX: number, Q2: Stencil, delta: Stencil): void {
    const { values, perQ2, perX } = this;
    const alongQ2 = Q2.weights;
    const d0 = delta.weights[0];
    const d1 = delta.weights[1];
    const d2 = delta.weights[2];
    const d3 = delta.weights[3];
    const corner = firstX * perX + Q2.first * perQ2 + 2 * delta.first;
    for (let i = 0; i < 4; i++) {
      let transverse = 0;
      let longitudinal = 0;
      // With `| 0` the compiler leaves out its overflow checks.
      for (let j = 0, at = (corner + i * perX) | 0; j < 4; j++, at = (at + perQ2) | 0) {
        const weight = alongQ2[j];
        transverse +=
          weight *
          (d0 * values[at] + d1 * values[(at + 2) | 0] + (d2 * values[(at + 4) | 0] + d3 * values[(at + 6) | 0]));
        longitudinal +=
          weight *
          (d0 * values[(at + 1) | 0] +
            d1 * values[(at + 3) | 0] +
            (d2 * values[(at + 5) | 0] + d3 * values[(at + 7) | 0]));
      }
      this.transverse[i] = transverse;
      this.longitudinal[i] = longitudinal;
    }
  }
}
