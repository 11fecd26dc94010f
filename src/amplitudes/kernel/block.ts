import type { ConfigurationSource } from "../../nucleus/configurations.js";
import { BATCH, DirectionalTransform } from "./directional-transform.js";
import { EikonalFields } from "./eikonal-fields.js";
import { type Fields, responseScales } from "./fields.js";
import { KernelLayout } from "./layout.js";
import { startMachine } from "./machine.js";
import { MomentSums } from "./moment-sums.js";
import { ProductFields } from "./product-fields.js";
import { RingSums } from "./ring-sums.js";
import { hotSpotsOf, type KernelSpec } from "./spec.js";
import { targetOf } from "./target.js";

/** The configurations are always split into this many blocks, so that the sums do not depend on the threads. */
export const BLOCK_COUNT = 48;

/** Sums over the configurations of one block, as `MomentSums` and `RingSums` lay them out. Plain data. */
export interface BlockSums {
  readonly first: Float64Array;
  readonly second: Float64Array;
  readonly rings: Float64Array;
}

/** Some fields, and the sums that take their rows. */
interface Sweep {
  readonly fields: Fields;
  readonly sums: (DirectionalTransform | RingSums)[];
}

function sweepRows({ fields, sums }: Sweep): void {
  const { grid } = fields;
  for (const sum of sums) sum.begin();
  grid.forEachRow((row, firstColumn, columns) => {
    const points = fields.computeRow(row, firstColumn, columns);
    for (const sum of sums) sum.addRow(points, columns, firstColumn - grid.centre, row - grid.centre);
  });
}

/** Computes any of the blocks of one kernel, one at a time. */
export class BlockCalculator {
  private readonly configuration: ConfigurationSource;
  private readonly transform: DirectionalTransform;
  private readonly moments: MomentSums;
  private readonly rings?: RingSums;
  private readonly sweeps: Sweep[];

  constructor(private readonly spec: KernelSpec) {
    const { profile } = spec;
    const machine = startMachine();
    const layout = new KernelLayout(spec);
    const { configuration, nucleon } = targetOf(spec);
    const fields =
      profile.model === "bCGC"
        ? new ProductFields(machine, layout, profile)
        : new EikonalFields(machine, layout, nucleon);
    this.configuration = configuration;
    this.transform = new DirectionalTransform(machine, layout, fields.grid);
    this.moments = new MomentSums(machine, layout, responseScales(profile, layout.ladder, fields));
    this.sweeps = [{ fields, sums: [this.transform] }];
    if (!spec.withMean) return;

    // The mean takes its average over hot spots in closed form, so they add no noise to it.
    if (hotSpotsOf(profile)) this.sweeps.unshift({ fields: new ProductFields(machine, layout, profile), sums: [] });
    const [mean] = this.sweeps;
    this.rings = new RingSums(machine, layout, mean.fields.grid, responseScales(profile, layout.ladder, mean.fields));
    mean.sums.push(this.rings);
  }

  /** Pauses after each configuration, where the caller may give way or give up. */
  *steps(block: number): Generator<void, BlockSums, void> {
    const { transform, moments, rings } = this;
    moments.clear();
    rings?.clear();
    const { configurations } = this.spec;
    for (let index = block, batched = 0; index < configurations; index += BLOCK_COUNT) {
      const nucleons = this.configuration(index);
      for (const sweep of this.sweeps) {
        sweep.fields.load(nucleons, index);
        sweepRows(sweep);
      }
      transform.finish(batched++);
      if (batched === BATCH || index + BLOCK_COUNT >= configurations) {
        moments.add(transform, batched);
        batched = 0;
      }
      yield;
    }
    return {
      first: moments.first.doubles.slice(),
      second: moments.second.doubles.slice(),
      rings: rings?.onRings() ?? new Float64Array(0),
    };
  }

  compute(block: number): BlockSums {
    const steps = this.steps(block);
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
    }
  }
}
