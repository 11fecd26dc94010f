import { addScaled, Matrix } from "../../numerics/matrix.js";
import { addProducts, BLOCK_COUNT, BlockCalculator, type BlockSums } from "./block.js";
import { PARTS } from "./directional-transform.js";
import { KernelLayout } from "./layout.js";
import type { KernelSpec, TargetKernel } from "./spec.js";

/** Collects the blocks of a kernel as they come, and adds them in their own order, so that rounding does not vary. */
export class KernelAssembly {
  private readonly waiting = new Map<number, BlockSums>();
  private total?: BlockSums;
  private added = 0;

  constructor(private readonly spec: KernelSpec) {}

  get received(): number {
    return this.added + this.waiting.size;
  }

  /** Undefined when all are there. */
  get firstMissing(): number | undefined {
    return this.added < BLOCK_COUNT ? this.added : undefined;
  }

  /** A block that came before is ignored. */
  add(block: number, sums: BlockSums): void {
    if (block >= this.added) this.waiting.set(block, sums);
    for (let next = this.waiting.get(this.added); next; next = this.waiting.get(this.added)) {
      this.waiting.delete(this.added++);
      if (!this.total) this.total = next;
      else for (const key of ["first", "second", "rings"] as const) addScaled(this.total[key], next[key], 1);
    }
  }

  finish(): TargetKernel {
    const { spec, total } = this;
    if (!total || this.added < BLOCK_COUNT) throw new Error("The kernel is not complete.");
    const { rungs } = new KernelLayout(spec);
    const count = spec.configurations;

    // Each direction's variance is taken about its own mean.
    const first = new Matrix(PARTS, total.first.length / PARTS, total.first);
    const covariance = total.second.slice();
    addProducts(
      covariance,
      Array.from({ length: PARTS }, (_, part) => first.row(part)),
      rungs,
      -1 / count,
    );
    const samples = (PARTS / 2) * (count - 1);
    for (let start = 0; start < first.columns; start += rungs) {
      for (let k = 0; k < rungs; k++) {
        for (let l = 0; l <= k; l++) {
          covariance[(start + k) * rungs + l] /= samples;
          covariance[(start + l) * rungs + k] = covariance[(start + k) * rungs + l];
        }
      }
    }
    return { spec, covariance, rings: total.rings.map((sum) => sum / count) };
  }
}

/** On the calling thread. */
export function computeKernel(spec: KernelSpec): TargetKernel {
  const calculator = new BlockCalculator(spec);
  const assembly = new KernelAssembly(spec);
  for (let block = 0; block < BLOCK_COUNT; block++) assembly.add(block, calculator.compute(block));
  return assembly.finish();
}
