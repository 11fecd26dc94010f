import { type NucleonProfile, smoothProfile } from "../../nucleus/nucleon-profile.js";
import { linearSpace } from "../../numerics/quadrature.js";
import { type Fields, nucleonAmplitudes } from "./fields.js";
import type { KernelLayout } from "./layout.js";
import { type Machine, Region } from "./machine.js";
import type { KernelProfile } from "./spec.js";
import { TransverseGrid } from "./transverse-grid.js";

/** A nucleon's N is tabulated at this many steps out to its reach, and is linear between them. */
const PROFILE_STEPS = 384;
/** Smaller numbers count as zero, so that no product is subnormal, which processors are slow at. */
const NEGLIGIBLE = 1e-12;

const flushed = (value: number): number => (value > NEGLIGIBLE ? value : 0);

/**
 * N = 1 − Π (1 − N_i) over whole nucleons. That is bCGC, which does not follow from a thickness. With each nucleon's
 * mean N_i it is also the exact mean over hot spots, since those of different nucleons are independent.
 */
export class ProductFields implements Fields {
  readonly grid: TransverseGrid;
  /** One nucleon's N at its centre, which for a small dipole is below the range of singles. */
  readonly units: Float64Array;
  private readonly nucleons: NucleonProfile;
  private readonly table: Region;
  private readonly peaks: Region;
  private readonly points: Region;

  constructor(
    private readonly machine: Machine,
    private readonly layout: KernelLayout,
    profile: KernelProfile,
  ) {
    const { nucleonScale, ladder, fields, pointBytes } = layout;
    const amplitudes = nucleonAmplitudes(profile, ladder, linearSpace(0, nucleonScale.reach, PROFILE_STEPS + 1));
    this.grid = new TransverseGrid(machine, nucleonScale);
    this.units = Float64Array.from(amplitudes, (ofField) => ofField[0]);
    this.nucleons = smoothProfile(profile.nucleonSlope);
    this.points = new Region(machine);
    this.peaks = new Region(machine, pointBytes);
    this.table = new Region(machine, pointBytes * (PROFILE_STEPS + 2));
    this.peaks.singles.set(this.units.map(flushed));
    const table = this.table.singles;
    for (const [field, ofField] of amplitudes.entries()) {
      for (let step = 0; step <= PROFILE_STEPS; step++)
        table[step * fields + field] = flushed(ofField[step] / ofField[0]);
    }
  }

  load(nucleons: Float64Array, configuration: number): void {
    this.grid.place(this.nucleons.blobsOf(nucleons, configuration));
    this.points.reserve(this.layout.pointBytes * this.grid.size);
  }

  computeRow(row: number, firstColumn: number, columns: number): number {
    const { grid, points } = this;
    const { pointBytes } = this.layout;
    points.clear(pointBytes * columns);
    this.machine.multiplyNucleons(
      points.address - pointBytes * firstColumn,
      pointBytes,
      row,
      grid.blobs.address,
      grid.blobCount,
      grid.reach,
      this.table.address,
      PROFILE_STEPS,
      this.peaks.address,
    );
    return points.address;
  }
}
