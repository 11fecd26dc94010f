import { clamp } from "../numerics/interval.js";
import { lagrangeWeights } from "../numerics/lagrange.js";
import { Matrix } from "../numerics/matrix.js";

export const LADDER_ORDER = 6;

/** Writes a function of the dipole size as a six-point interpolation between its values on the rungs of a ladder. */
export class LadderSpread {
  readonly sizeCount: number;
  private readonly firstRungs: Int32Array;
  private readonly weights: Float64Array;

  /**
   * @param positions where each dipole size lies on the ladder; beyond its ends, the end rung holds
   * @param scales a factor for each size
   */
  constructor(rungs: Float64Array, positions: Float64Array, scales: Float64Array) {
    this.sizeCount = positions.length;
    this.firstRungs = new Int32Array(positions.length);
    this.weights = new Float64Array(positions.length * LADDER_ORDER);
    for (let i = 0; i < positions.length; i++) {
      const position = clamp(positions[i], rungs[0], rungs[rungs.length - 1]);
      this.firstRungs[i] = lagrangeWeights(rungs, position, LADDER_ORDER, this.weights, i * LADDER_ORDER);
      for (let k = 0; k < LADDER_ORDER; k++) this.weights[i * LADDER_ORDER + k] *= scales[i];
    }
  }

  /** From a value on each rung to a value for each size. */
  gather(onRungs: Float64Array, onSizes: Float64Array): void {
    const { firstRungs, weights } = this;
    for (let i = 0; i < firstRungs.length; i++) {
      const first = firstRungs[i];
      let sum = 0;
      for (let k = 0; k < LADDER_ORDER; k++) sum += weights[i * LADDER_ORDER + k] * onRungs[first + k];
      onSizes[i] = sum;
    }
  }

  /** The transpose of `gather`, for each row: from weights on the sizes to weights on the rungs. */
  scatter(onSizes: Matrix, onRungs: Matrix): void {
    const { firstRungs, weights } = this;
    const source = onSizes.values;
    const target = onRungs.values.fill(0);
    for (let i = 0; i < firstRungs.length; i++) {
      const at = i * LADDER_ORDER;
      const w0 = weights[at];
      const w1 = weights[at + 1];
      const w2 = weights[at + 2];
      const w3 = weights[at + 3];
      const w4 = weights[at + 4];
      const w5 = weights[at + 5];
      for (let row = 0; row < onSizes.rows; row++) {
        const value = source[row * onSizes.columns + i];
        const first = row * onRungs.columns + firstRungs[i];
        target[first] += w0 * value;
        target[first + 1] += w1 * value;
        target[first + 2] += w2 * value;
        target[first + 3] += w3 * value;
        target[first + 4] += w4 * value;
        target[first + 5] += w5 * value;
      }
    }
  }
}

/** A row for each spread, gathered from its own values on the rungs. */
export function gatherAll(spreads: readonly LadderSpread[], onRungs: (index: number) => Float64Array): Matrix {
  const result = new Matrix(spreads.length, spreads[0].sizeCount);
  for (const [index, spread] of spreads.entries()) spread.gather(onRungs(index), result.row(index));
  return result;
}
