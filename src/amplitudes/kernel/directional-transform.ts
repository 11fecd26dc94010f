import { Matrix, multiplyTransposed } from "../../numerics/matrix.js";
import type { KernelLayout } from "./layout.js";
import type { TransverseGrid } from "./transverse-grid.js";

/** Along 0°, 90°, 45° and 135°, the distance between the lines of grid points, in grid steps. */
const LINE_SPACINGS = [1, 1, Math.SQRT1_2, Math.SQRT1_2];

/** The real and the imaginary part for each direction of Δ. */
export const PARTS = 2 * LINE_SPACINGS.length;

/** One direction of Δ: the sums of the fields along the lines across it, and their Fourier sums. */
class Direction {
  readonly lineSums: Float64Array;
  private readonly even: Matrix;
  private readonly odd: Matrix;
  private readonly cosines: Matrix;
  private readonly sines: Matrix;

  constructor(
    { deltas, fields, halfWidth, spacing }: KernelLayout,
    private readonly lineSpacing: number,
  ) {
    const lines = this.linesWithin(halfWidth);
    this.lineSums = new Float64Array(4 * halfWidth + 8);
    this.even = new Matrix(fields, lines);
    this.odd = new Matrix(fields, lines);
    this.cosines = new Matrix(deltas.length, lines);
    this.sines = new Matrix(deltas.length, lines);
    for (const [row, delta] of deltas.entries()) {
      for (let line = 0; line < lines; line++) {
        const phase = delta * line * lineSpacing * spacing;
        // The central line is its own mirror image, and is counted twice in `even`.
        this.cosines.values[row * lines + line] = line === 0 ? 0.5 : Math.cos(phase);
        this.sines.values[row * lines + line] = Math.sin(phase);
      }
    }
  }

  /** Of the lines on one side of the origin, how many cross a disc of this radius. */
  private linesWithin(radius: number): number {
    return Math.floor(radius / this.lineSpacing) + 1;
  }

  /** Files the line sums under a field, as their even and odd parts about the line `middle`, and clears them. */
  keep(field: number, middle: number, radius: number): void {
    const { lineSums } = this;
    const even = this.even.values;
    const odd = this.odd.values;
    const start = field * this.even.columns;
    const lines = this.linesWithin(radius);
    for (let line = 0; line < lines; line++) {
      even[start + line] = lineSums[middle + line] + lineSums[middle - line];
      odd[start + line] = lineSums[middle + line] - lineSums[middle - line];
    }
    lineSums.fill(0, 0, 2 * middle + 4);
  }

  transform(radius: number, real: Matrix, imaginary: Matrix): void {
    multiplyTransposed(this.cosines, this.even, real, this.linesWithin(radius));
    multiplyTransposed(this.sines, this.odd, imaginary, this.linesWithin(radius));
  }
}

/**
 * The Fourier transforms of a configuration's fields along four directions, each of which is another sample.
 * Summing along lines first leaves one-dimensional sums, at freely chosen Δ.
 */
export class DirectionalTransform {
  /** For each part, the sum over grid points by Δ and field. */
  readonly parts: readonly Matrix[];
  private readonly directions: readonly Direction[];

  constructor(layout: KernelLayout) {
    this.directions = LINE_SPACINGS.map((spacing) => new Direction(layout, spacing));
    this.parts = Array.from({ length: PARTS }, () => new Matrix(layout.deltas.length, layout.fields));
  }

  project(grid: TransverseGrid, field: number, plane: Float64Array): void {
    const { directions } = this;
    sumLines(
      grid,
      plane,
      directions[0].lineSums,
      directions[1].lineSums,
      directions[2].lineSums,
      directions[3].lineSums,
    );
    for (let i = 0; i < directions.length; i++)
      directions[i].keep(field, i < 2 ? grid.centre : 2 * grid.centre, grid.centre);
  }

  /** Fills `parts`, once every field has been projected. */
  transform(grid: TransverseGrid): void {
    for (const [i, direction] of this.directions.entries()) {
      direction.transform(grid.centre, this.parts[2 * i], this.parts[2 * i + 1]);
    }
  }
}

/** The kernel's innermost loop. It takes two rows at once, which halves the traffic to the sums. */
function sumLines(
  { size, firstColumns, endColumns }: TransverseGrid,
  plane: Float64Array,
  columns: Float64Array,
  rows: Float64Array,
  rising: Float64Array,
  falling: Float64Array,
): void {
  for (let row = 0; row + 1 < size; row += 2) {
    const first = Math.min(firstColumns[row], firstColumns[row + 1]);
    const end = Math.max(endColumns[row], endColumns[row + 1]);
    const lowerRow = row * size;
    const upperRow = lowerRow + size;
    const mirrored = size - 1 - row;
    let lowerSum = 0;
    let upperSum = 0;
    let lowerBefore = 0;
    let upperBefore = 0;
    for (let column = first; column < end; column++) {
      const lower = plane[(lowerRow + column) | 0];
      const upper = plane[(upperRow + column) | 0];
      lowerSum += lower;
      upperSum += upper;
      columns[column] += lower + upper;
      rising[(row + column) | 0] += lower + upperBefore;
      falling[(mirrored + column - 1) | 0] += upper + lowerBefore;
      lowerBefore = lower;
      upperBefore = upper;
    }
    if (first >= end) continue;
    rising[row + end] += upperBefore;
    falling[mirrored + end - 1] += lowerBefore;
    rows[row] = lowerSum;
    rows[row + 1] = upperSum;
  }
}
