import { type NucleonProfile, smoothProfile } from "../../nucleus/nucleon-profile.js";
import { linearSpace } from "../../numerics/quadrature.js";
import { type Fields, nucleonAmplitudes } from "./fields.js";
import type { KernelLayout } from "./layout.js";
import { type Machine, Region, STRIP } from "./machine.js";
import type { KernelProfile } from "./spec.js";
import { TransverseGrid } from "./transverse-grid.js";

/** A nucleon's N is tabulated at this many steps out to its reach, and is linear between them. */
const PROFILE_STEPS = 256;
/** A step of a table holds a strip of values, and their rises to the next step. */
const TABLE_LENGTH = 2 * STRIP * (PROFILE_STEPS + 1);
/** A weaker nucleon is scaled up to this N at its centre: still in the linear limit, but within the range of singles. */
const LEAST_PEAK = 1e-8;
/** A smaller N counts as zero, so that no product is subnormal, which processors are slow at. */
const NEGLIGIBLE = 1e-20;

/**
 * N = 1 − Π (1 − N_i) over whole nucleons. That is bCGC, which does not follow from a thickness. With each nucleon's
 * mean N_i it is also the exact mean over hot spots, since those of different nucleons are independent.
 */
export class ProductFields implements Fields {
  readonly grid: TransverseGrid;
  readonly units: Float64Array;
  private readonly nucleons: NucleonProfile;
  private readonly strips: number;
  /** One for each strip of fields. */
  private readonly tables: Region;
  private readonly neighbours: Region;
  private readonly listEnds: Region;
  private readonly points: Region;

  constructor(
    private readonly machine: Machine,
    private readonly layout: KernelLayout,
    profile: KernelProfile,
  ) {
    const { nucleonScale, ladder, fields } = layout;
    const amplitudes = nucleonAmplitudes(profile, ladder, linearSpace(0, nucleonScale.reach, PROFILE_STEPS + 1));
    this.grid = new TransverseGrid(machine, nucleonScale);
    this.units = Float64Array.from(amplitudes, (ofField) => Math.min(1, ofField[0] / LEAST_PEAK));
    this.nucleons = smoothProfile(profile.nucleonSlope);
    this.strips = Math.ceil(fields / STRIP);
    this.neighbours = new Region(machine);
    this.listEnds = new Region(machine);
    this.points = new Region(machine);
    this.tables = new Region(machine, 4 * TABLE_LENGTH * this.strips);
    const tables = this.tables.singles;
    for (const [field, ofField] of amplitudes.entries()) {
      const stored = ofField.map((value) => (value > NEGLIGIBLE * this.units[field] ? value / this.units[field] : 0));
      let at = TABLE_LENGTH * Math.floor(field / STRIP) + (field % STRIP);
      for (let step = 0; step <= PROFILE_STEPS; step++, at += 2 * STRIP) {
        tables[at] = stored[step];
        tables[at + STRIP] = stored[Math.min(step + 1, PROFILE_STEPS)] - stored[step];
      }
    }
  }

  load(nucleons: Float64Array, configuration: number): void {
    const { grid } = this;
    grid.place(this.nucleons.blobsOf(nucleons, configuration));
    this.neighbours.reserve(8 * grid.blobCount * grid.size);
    this.listEnds.reserve(4 * grid.size);
    this.points.reserve(this.layout.pointBytes * grid.size + 4 * STRIP);
  }

  computeRow(row: number, firstColumn: number, columns: number): number {
    const { machine, grid, points, tables } = this;
    const { pointBytes } = this.layout;
    const { blobs, blobCount, reach } = grid;
    const ends = this.listEnds.address;
    const lists = this.neighbours.address;
    machine.listNeighbours(ends, lists, row, firstColumn, columns, blobs.address, blobCount, reach, PROFILE_STEPS);
    // The last strip may spill into the next point, so it goes first.
    for (let strip = this.strips - 1; strip >= 0; strip--) {
      const table = tables.address + 4 * TABLE_LENGTH * strip;
      machine.multiplyNucleons(
        points.address + 4 * STRIP * strip,
        pointBytes,
        columns,
        ends,
        lists,
        blobCount,
        table,
        1,
      );
    }
    return points.address;
  }
}
