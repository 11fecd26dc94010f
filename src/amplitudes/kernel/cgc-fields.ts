import { cgcAmplitude } from "../../dipole/nucleon-scattering.js";
import type { CgcParameters } from "../../dipole/parameters.js";
import { linearSpace } from "../../numerics/quadrature.js";
import type { FieldVisitor } from "./eikonal-fields.js";
import { type KernelLayout, sheetX } from "./layout.js";
import type { TransverseGrid } from "./transverse-grid.js";

/** A nucleon's N is tabulated at this many steps out to its reach, and is linear between them. */
const PROFILE_STEPS = 384;
/** It is dropped where it is below this share of its central value. */
const NEGLIGIBLE = 1e-6;

/** Every pair of a nucleon and a grid point within its reach, by rising distance. */
class Pairs {
  /** For each step in distance, its first pair. */
  readonly starts = new Int32Array(PROFILE_STEPS + 2);
  readonly points: Int32Array;
  /** How far the distance lies towards the next step. */
  readonly fractions: Float64Array;

  constructor(grid: TransverseGrid) {
    const { starts } = this;
    forEachPair(grid, (_point, distance) => starts[(distance | 0) + 1]++);
    for (let step = 1; step < starts.length; step++) starts[step] += starts[step - 1];
    const points = new Int32Array(starts[PROFILE_STEPS + 1]);
    const fractions = new Float64Array(points.length);
    const next = starts.slice();
    forEachPair(grid, (point, distance) => {
      const pair = next[distance | 0]++;
      points[pair] = point;
      fractions[pair] = distance - (distance | 0);
    });
    this.points = points;
    this.fractions = fractions;
  }
}

/** The distance is in steps of the profile. */
function forEachPair(grid: TransverseGrid, visit: (point: number, distance: number) => void): void {
  const { nucleons, reach, size } = grid;
  for (let at = 0; at < nucleons.length; at += 2) {
    const x = nucleons[at];
    const y = nucleons[at + 1];
    for (let row = Math.ceil(y - reach) | 0; row <= y + reach; row++) {
      const chord = grid.halfChord(row - y);
      for (let column = Math.ceil(x - chord) | 0; column <= x + chord; column++) {
        visit(row * size + column, (Math.sqrt((column - x) ** 2 + (row - y) ** 2) * PROFILE_STEPS) / reach);
      }
    }
  }
}

/** Two fields at once, which share the work of finding each grid point. */
function addNucleons(
  { starts, points, fractions }: Pairs,
  [first, second]: readonly Float64Array[],
  [firstPlane, secondPlane]: readonly Float64Array[],
): void {
  const steps = Math.max(reachOf(first), reachOf(second));
  for (let step = 0; step < steps; step++) {
    const firstNear = first[step];
    const secondNear = second[step];
    const firstSlope = first[step + 1] - firstNear;
    const secondSlope = second[step + 1] - secondNear;
    const end = starts[step + 1];
    for (let pair = starts[step]; pair < end; pair++) {
      const point = points[pair];
      const fraction = fractions[pair];
      const firstOthers = firstPlane[point];
      const secondOthers = secondPlane[point];
      firstPlane[point] = firstOthers + (firstNear + fraction * firstSlope) * (1 - firstOthers);
      secondPlane[point] = secondOthers + (secondNear + fraction * secondSlope) * (1 - secondOthers);
    }
  }
}

/** The last step at which a profile matters. */
function reachOf(profile: Float64Array): number {
  let step = PROFILE_STEPS;
  while (step > 0 && profile[step] <= NEGLIGIBLE * profile[0]) step--;
  return step;
}

/** N = 1 − Π (1 − N_i) of bCGC, which does not follow from the thickness. */
export class CgcFields {
  /** For each field, one nucleon's N. The ladder has an even number of rungs. */
  private readonly profiles: readonly Float64Array[];

  constructor(parameters: CgcParameters, { ladder, reach }: KernelLayout) {
    const amplitude = cgcAmplitude(parameters);
    const distances = linearSpace(0, reach, PROFILE_STEPS + 1);
    this.profiles = [...ladder.sheets].flatMap((sheet) =>
      Array.from(ladder.strengths, (strength) => distances.map((b) => amplitude(strength, sheetX(sheet), b * b))),
    );
  }

  visitAll(grid: TransverseGrid, visit: FieldVisitor): void {
    const pairs = new Pairs(grid);
    const planes = [new Float64Array(grid.size ** 2), new Float64Array(grid.size ** 2)];
    for (let field = 0; field < this.profiles.length; field += 2) {
      addNucleons(pairs, this.profiles.slice(field, field + 2), planes);
      for (const [i, plane] of planes.entries()) {
        visit(field + i, plane);
        grid.clearCovered(plane);
      }
    }
  }
}
