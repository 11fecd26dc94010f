import type { Matrix } from "../numerics/matrix.js";
import { Stencil } from "../numerics/stretched-axis.js";

/** Where a point lies among the nodes in x and Q², which all grids of a source share. */
export class GridPosition {
  readonly x = new Stencil();
  /** Gives ∂/∂x. */
  readonly xSlope = new Stencil();
  readonly Q2 = new Stencil();
}

/** A transverse and a longitudinal value on a grid in Δ, x and Q², with cubic interpolation. */
export class AmplitudeGrid {
  /** Set by `interpolate`: the values, and their derivatives in x. */
  transverse = Number.NaN;
  longitudinal = Number.NaN;
  transverseSlope = Number.NaN;
  longitudinalSlope = Number.NaN;
  /**
   * By Δ, x, Q² and polarisation, so that the few nodes of the forward peak, where most events are, lie together.
   * Single precision is ample, and takes half the processor's cache.
   */
  private readonly values: Float32Array;
  private readonly perX: number;
  private readonly perDelta: number;

  /**
   * @param scales by x and Q², what the values are divided by, to take out their steep dependence on both
   * @param valuesAt for the node in Δ, a row for each x, and the two polarisations of each Q² as columns
   */
  constructor(scales: Matrix, deltaCount: number, valuesAt: (deltaIndex: number) => Matrix) {
    this.perX = 2 * scales.columns;
    this.perDelta = this.perX * scales.rows;
    this.values = new Float32Array(this.perDelta * deltaCount);
    for (let node = 0; node < deltaCount; node++) {
      const { values } = valuesAt(node);
      for (let i = 0; i < values.length; i++) this.values[node * this.perDelta + i] = values[i] / scales.values[i >> 1];
    }
  }

  /** The generator's innermost loop. With `| 0` the compiler leaves out its overflow checks. */
  interpolate({ x, xSlope, Q2 }: GridPosition, delta: Stencil): void {
    const { values, perX, perDelta } = this;
    const alongDelta = delta.weights;
    const { order } = delta;
    const q0 = Q2.weights[0];
    const q1 = Q2.weights[1];
    const q2 = Q2.weights[2];
    const q3 = Q2.weights[3];
    const corner = delta.first * perDelta + x.first * perX + 2 * Q2.first;
    let transverse = 0;
    let longitudinal = 0;
    let transverseSlope = 0;
    let longitudinalSlope = 0;
    for (let i = 0; i < 4; i++) {
      let transverseAtX = 0;
      let longitudinalAtX = 0;
      for (let j = 0, at = (corner + i * perX) | 0; j < order; j++, at = (at + perDelta) | 0) {
        const weight = alongDelta[j];
        transverseAtX +=
          weight *
          (q0 * values[at] + q1 * values[(at + 2) | 0] + (q2 * values[(at + 4) | 0] + q3 * values[(at + 6) | 0]));
        longitudinalAtX +=
          weight *
          (q0 * values[(at + 1) | 0] +
            q1 * values[(at + 3) | 0] +
            (q2 * values[(at + 5) | 0] + q3 * values[(at + 7) | 0]));
      }
      transverse += x.weights[i] * transverseAtX;
      longitudinal += x.weights[i] * longitudinalAtX;
      transverseSlope += xSlope.weights[i] * transverseAtX;
      longitudinalSlope += xSlope.weights[i] * longitudinalAtX;
    }
    this.transverse = transverse;
    this.longitudinal = longitudinal;
    this.transverseSlope = transverseSlope;
    this.longitudinalSlope = longitudinalSlope;
  }
}
