import { HBARC } from "../../physics/constants.js";
import type { KernelLayout } from "./layout.js";

/**
 * The part of the transverse plane that one configuration covers: a square about the origin, and in each of its
 * rows the columns within reach of a nucleon. Fields are stored row by row, and are zero outside those columns.
 */
export class TransverseGrid {
  /** GeV⁻¹ */
  readonly spacing: number;
  /** In grid steps. */
  readonly reach: number;
  readonly capacity: number;
  /** The origin is at this row and column. */
  centre = 0;
  size = 1;
  readonly firstColumns: Int32Array;
  /** One past the last column. */
  readonly endColumns: Int32Array;
  /** The column and the row of each nucleon, with their fractions. */
  readonly nucleons: Float64Array;

  constructor(layout: KernelLayout, A: number) {
    this.spacing = layout.spacing;
    this.reach = layout.reach / layout.spacing;
    this.capacity = 2 * layout.halfWidth + 1;
    this.firstColumns = new Int32Array(this.capacity);
    this.endColumns = new Int32Array(this.capacity);
    this.nucleons = new Float64Array(2 * A);
  }

  /** @param positions x, y and z of each nucleon, in fm */
  place(positions: Float64Array): void {
    const { nucleons, reach, firstColumns, endColumns } = this;
    const stepsPerFm = 1 / (HBARC * this.spacing);
    let largest2 = 0;
    for (let at = 0; at < positions.length; at += 3) {
      largest2 = Math.max(largest2, positions[at] ** 2 + positions[at + 1] ** 2);
    }
    // The outermost rows stay empty, so that rows can be read in pairs.
    this.centre = Math.ceil(Math.sqrt(largest2) * stepsPerFm + reach) + 1;
    this.size = 2 * this.centre + 1;
    firstColumns.fill(this.size);
    endColumns.fill(0);
    for (let i = 0; 2 * i < nucleons.length; i++) {
      const x = this.centre + positions[3 * i] * stepsPerFm;
      const y = this.centre + positions[3 * i + 1] * stepsPerFm;
      nucleons[2 * i] = x;
      nucleons[2 * i + 1] = y;
      for (let row = Math.ceil(y - reach); row <= y + reach; row++) {
        const chord = this.halfChord(row - y);
        firstColumns[row] = Math.min(firstColumns[row], Math.ceil(x - chord));
        endColumns[row] = Math.max(endColumns[row], Math.floor(x + chord) + 1);
      }
    }
  }

  clearCovered(plane: Float64Array): void {
    const { size, firstColumns, endColumns } = this;
    for (let row = 0; row < size; row++) {
      const end = row * size + endColumns[row];
      for (let at = row * size + firstColumns[row]; at < end; at++) plane[at] = 0;
    }
  }

  /** How many columns to either side a nucleon reaches, this many rows from its centre. */
  halfChord(rows: number): number {
    return Math.sqrt(Math.max(0, this.reach * this.reach - rows * rows));
  }
}
