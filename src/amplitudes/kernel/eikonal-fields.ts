import { nucleonThickness } from "../../dipole/nucleon-scattering.js";
import type { Ladder } from "./layout.js";
import type { TransverseGrid } from "./transverse-grid.js";

/** Receives N = ½ dσ/d²b on the grid, for one field after another. */
export type FieldVisitor = (field: number, plane: Float64Array) => void;

/** Sets `plane` to the thickness T(b) in GeV² of the configuration on the grid. The Gaussian factorises in x and y. */
export function paintThickness(grid: TransverseGrid, nucleonSlope: number, plane: Float64Array): void {
  const { nucleons, reach, size } = grid;
  const decay = grid.spacing ** 2 / (2 * nucleonSlope);
  const peak = nucleonThickness(0, nucleonSlope);
  const alongX = new Float64Array(size);
  const alongY = new Float64Array(size);
  plane.fill(0, 0, size * size);
  for (let at = 0; at < nucleons.length; at += 2) {
    const x = nucleons[at];
    const y = nucleons[at + 1];
    fillGaussian(alongX, x, reach, decay);
    fillGaussian(alongY, y, reach, decay);
    for (let row = Math.ceil(y - reach) | 0; row <= y + reach; row++) {
      const chord = grid.halfChord(row - y);
      const height = peak * alongY[row];
      const start = row * size;
      const last = Math.floor(x + chord) | 0;
      for (let column = Math.ceil(x - chord) | 0; column <= last; column++)
        plane[start + column] += height * alongX[column];
    }
  }
}

/** exp(−decay · (i − centre)²) within reach, from the ratios of neighbouring values. */
function fillGaussian(values: Float64Array, centre: number, reach: number, decay: number): void {
  const first = Math.ceil(centre - reach) | 0;
  const ratioOfRatios = Math.exp(-2 * decay);
  let value = Math.exp(-decay * (first - centre) ** 2);
  let ratio = Math.exp(-decay * (2 * (first - centre) + 1));
  for (let i = first; i <= centre + reach; i++) {
    values[i] = value;
    value *= ratio;
    ratio *= ratioOfRatios;
  }
}

/**
 * Turns any thickness in `plane` into N = 1 − exp(−κT) on each rung in turn; the rung κ = 0 gets N/κ = T.
 * Doubling κ squares exp(−κT), so one exponential per grid point serves the whole ladder.
 */
export function climbLadder(grid: TransverseGrid, ladder: Ladder, plane: Float64Array, visit: FieldVisitor): void {
  visit(0, plane);
  saturate(grid, plane, ladder.strengths[1]);
  visit(1, plane);
  for (let rung = 2; rung < ladder.strengths.length; rung++) {
    doubleStrength(grid, plane);
    visit(rung, plane);
  }
}

function saturate({ size, firstColumns, endColumns }: TransverseGrid, plane: Float64Array, kappa: number): void {
  for (let row = 0; row < size; row++) {
    const end = row * size + endColumns[row];
    for (let at = row * size + firstColumns[row]; at < end; at++) plane[at] = -Math.expm1(-kappa * plane[at]);
  }
}

function doubleStrength({ size, firstColumns, endColumns }: TransverseGrid, plane: Float64Array): void {
  for (let row = 0; row < size; row++) {
    const end = row * size + endColumns[row];
    for (let at = row * size + firstColumns[row]; at < end; at++) plane[at] *= 2 - plane[at];
  }
}
