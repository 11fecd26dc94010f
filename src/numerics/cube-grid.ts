import { booleWeights } from "./quadrature.js";

/** A function on the unit cube, as a sum of parts that are not negative. */
export interface CubeIntegrand {
  /** Holds the parts after each `evaluate`. */
  readonly parts: Float64Array;
  /** Returns the sum of the parts. */
  evaluate(u0: number, u1: number, u2: number): number;
}

export type Axes = readonly [Float64Array, Float64Array, Float64Array];

const NARROWEST_PANEL = 2 ** -24;
/** Refinement stops here. Only a function with steps all over it, such as a noisy table, gets this far. */
const MAX_NODES = 1_500_000;

const weightsOf = (nodes: Float64Array): Float64Array =>
  nodes.length === 1 ? Float64Array.of(1) : booleWeights(nodes);

/** An integrand's values on a product of three axes, each made of panels of Boole's rule. */
export class CubeGrid {
  /** In nodes; the last axis runs fastest. */
  readonly strides: readonly number[];
  readonly nodeCount: number;
  /** By node, then part. */
  readonly values: Float64Array;
  readonly partCount: number;

  /** @param coarser a grid whose values are taken over where the nodes coincide */
  private constructor(
    integrand: CubeIntegrand,
    readonly axes: Axes,
    coarser?: CubeGrid,
  ) {
    this.strides = [axes[1].length * axes[2].length, axes[2].length, 1];
    this.nodeCount = axes[0].length * this.strides[0];
    this.partCount = integrand.parts.length;
    this.values = new Float64Array(this.nodeCount * this.partCount);
    const [old0, old1, old2] = axes.map((nodes, axis) =>
      Int32Array.from(nodes, (u) => coarser?.axes[axis].indexOf(u) ?? -1),
    );
    for (let i = 0; i < old0.length; i++) {
      for (let j = 0; j < old1.length; j++) {
        const known = old0[i] >= 0 && old1[j] >= 0 ? coarser : undefined;
        const oldLine = known ? old0[i] * known.strides[0] + old1[j] * known.strides[1] : 0;
        this.fillLine(integrand, i, j, known, oldLine, old2);
      }
    }
  }

  private fillLine(
    integrand: CubeIntegrand,
    i: number,
    j: number,
    known: CubeGrid | undefined,
    oldLine: number,
    old2: Int32Array,
  ): void {
    const { axes, values, partCount } = this;
    let at = (i * this.strides[0] + j * this.strides[1]) * partCount;
    for (let k = 0; k < old2.length; k++) {
      let source = integrand.parts;
      let from = 0;
      if (known && old2[k] >= 0) {
        source = known.values;
        from = (oldLine + old2[k]) * partCount;
      } else integrand.evaluate(axes[0][i], axes[1][j], axes[2][k]);
      for (let part = 0; part < partCount; part++) values[at++] = source[from + part];
    }
  }

  /**
   * Halves panels until none adds more than `tolerance` to the relative error of any part.
   * @param edges of the panels that each axis starts with; a single edge for an axis on which nothing depends
   */
  static adapt(integrand: CubeIntegrand, edges: Axes, tolerance: number): CubeGrid {
    const [first, second, third] = edges.map((coarse) => halve(halve(coarse)));
    let grid = new CubeGrid(integrand, [first, second, third]);
    for (;;) {
      const integrals = grid.integrals();
      const [a, b, c] = grid.axes.map((nodes, axis) =>
        splitPanels(nodes, grid.panelErrors(axis, integrals), tolerance),
      );
      const nodeCount = a.length * b.length * c.length;
      if (nodeCount === grid.nodeCount || nodeCount > MAX_NODES) return grid;
      grid = new CubeGrid(integrand, [a, b, c], grid);
    }
  }

  /** Calls `visit` with the first node of every line along an axis, and the line's weight in the other two. */
  forEachLine(axis: number, visit: (start: number, weight: number) => void): void {
    const [outer, inner] = [0, 1, 2].filter((other) => other !== axis);
    const outerWeights = weightsOf(this.axes[outer]);
    const innerWeights = weightsOf(this.axes[inner]);
    for (let i = 0; i < outerWeights.length; i++) {
      for (let j = 0; j < innerWeights.length; j++) {
        visit(i * this.strides[outer] + j * this.strides[inner], outerWeights[i] * innerWeights[j]);
      }
    }
  }

  /** Of each part, over the cube. */
  integrals(): Float64Array {
    const { values, partCount } = this;
    const sums = new Float64Array(partCount);
    const weights = weightsOf(this.axes[2]);
    this.forEachLine(2, (start, lineWeight) => {
      for (let part = 0; part < partCount; part++) {
        let sum = 0;
        for (let k = 0; k < weights.length; k++) sum += weights[k] * values[(start + k) * partCount + part];
        sums[part] += lineWeight * sum;
      }
    });
    return sums;
  }

  /** The difference between Simpson's rule on three and on five nodes, in modulus line by line, relative to the part's integral. */
  private panelErrors(axis: number, integrals: Float64Array): Float64Array {
    const { values, partCount } = this;
    const nodes = this.axes[axis];
    const step = this.strides[axis] * partCount;
    const errors = new Float64Array((nodes.length - 1) / 4);
    const shares = integrals.map((integral) => (integral > 0 ? 1 / integral : 0));
    this.forEachLine(axis, (start, lineWeight) => {
      for (let panel = 0; panel < errors.length; panel++) {
        let worst = 0;
        for (let part = 0, at = start * partCount + 4 * panel * step; part < partCount; part++, at++) {
          const fourth =
            values[at] +
            values[at + 4 * step] -
            4 * (values[at + step] + values[at + 3 * step]) +
            6 * values[at + 2 * step];
          worst = Math.max(worst, Math.abs(fourth) * shares[part]);
        }
        errors[panel] += (lineWeight * worst * (nodes[4 * panel + 4] - nodes[4 * panel])) / 12;
      }
    });
    return errors;
  }
}

/** Adds a node in the middle of the chosen intervals. */
function halve(nodes: Float64Array, isChosen: (interval: number) => boolean = () => true): Float64Array {
  const refined = [nodes[0]];
  for (let i = 1; i < nodes.length; i++) {
    if (isChosen(i - 1)) refined.push((nodes[i - 1] + nodes[i]) / 2);
    refined.push(nodes[i]);
  }
  return Float64Array.from(refined);
}

function splitPanels(nodes: Float64Array, errors: Float64Array, tolerance: number): Float64Array {
  const width = (panel: number): number => nodes[4 * panel + 4] - nodes[4 * panel];
  return halve(nodes, (interval) => errors[interval >> 2] > tolerance && width(interval >> 2) > NARROWEST_PANEL);
}
