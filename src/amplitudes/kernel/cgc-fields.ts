import { cgcAmplitude } from "../../dipole/nucleon-scattering.js";
import type { CgcParameters } from "../../dipole/parameters.js";
import type { FieldVisitor } from "./eikonal-fields.js";
import { type KernelLayout, sheetX } from "./layout.js";
import type { TransverseGrid } from "./transverse-grid.js";

const PROFILE_STEPS = 512;
/** A nucleon's N is dropped where it is below this share of its central value. */
const NEGLIGIBLE = 1e-6;

/** One nucleon's N on one sheet. */
interface NucleonProfile {
  /** By distance step, then rung. */
  readonly values: Float64Array;
  /** For each distance step, the lowest rung that is not negligible there. */
  readonly lowestRungs: Int32Array;
}

/** N = 1 − Π (1 − N_i) of bCGC, which does not follow from the thickness. */
export class CgcFields {
  private readonly profiles: readonly NucleonProfile[];
  private readonly rungs: number;
  /** By grid point, then rung. */
  private stack = new Float64Array(0);

  constructor(parameters: CgcParameters, { ladder, reach, rungs }: KernelLayout) {
    const amplitude = cgcAmplitude(parameters);
    this.rungs = rungs;
    this.profiles = Array.from(ladder.sheets, (sheet) => {
      const x = sheetX(sheet);
      const values = new Float64Array((PROFILE_STEPS + 2) * rungs);
      const lowestRungs = new Int32Array(PROFILE_STEPS + 2).fill(rungs);
      for (let step = 0; step < lowestRungs.length; step++) {
        for (let rung = rungs - 1; rung >= 0; rung--) {
          const value = amplitude(ladder.strengths[rung], x, ((step * reach) / PROFILE_STEPS) ** 2);
          values[step * rungs + rung] = value;
          if (value > NEGLIGIBLE * values[rung]) lowestRungs[step] = rung;
        }
      }
      return { values, lowestRungs };
    });
  }

  visitAll(grid: TransverseGrid, plane: Float64Array, visit: FieldVisitor): void {
    const { rungs } = this;
    const points = grid.size * grid.size;
    if (this.stack.length < points * rungs) this.stack = new Float64Array(points * rungs);
    plane.fill(0, 0, points);
    for (const [sheet, profile] of this.profiles.entries()) {
      this.stack.fill(0, 0, points * rungs);
      for (let at = 0; at < grid.nucleons.length; at += 2) {
        this.addNucleon(grid, grid.nucleons[at], grid.nucleons[at + 1], profile);
      }
      for (let rung = 0; rung < rungs; rung++) {
        this.extract(grid, rung, plane);
        visit(sheet * rungs + rung, plane);
      }
    }
  }

  private addNucleon(grid: TransverseGrid, x: number, y: number, { values, lowestRungs }: NucleonProfile): void {
    const { stack, rungs } = this;
    const { reach, size } = grid;
    for (let row = Math.ceil(y - reach) | 0; row <= y + reach; row++) {
      const chord = grid.halfChord(row - y);
      for (let column = Math.ceil(x - chord) | 0; column <= x + chord; column++) {
        const distance = (Math.sqrt((column - x) * (column - x) + (row - y) * (row - y)) * PROFILE_STEPS) / reach;
        const step = distance | 0;
        const fraction = distance - step;
        const inner = step * rungs;
        const outer = inner + rungs;
        const point = (row * size + column) * rungs;
        for (let rung = lowestRungs[step]; rung < rungs; rung++) {
          const near = values[(inner + rung) | 0];
          const own = near + fraction * (values[(outer + rung) | 0] - near);
          const others = stack[(point + rung) | 0];
          stack[(point + rung) | 0] = others + own * (1 - others);
        }
      }
    }
  }

  private extract({ size, firstColumns, endColumns }: TransverseGrid, rung: number, plane: Float64Array): void {
    const { stack, rungs } = this;
    for (let row = 0; row < size; row++) {
      const end = row * size + endColumns[row];
      for (let at = row * size + firstColumns[row]; at < end; at++) plane[at] = stack[at * rungs + rung];
    }
  }
}
