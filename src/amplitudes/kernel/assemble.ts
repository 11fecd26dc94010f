import { addScaled } from "../../numerics/matrix.js";
import { BLOCK_COUNT, BlockCalculator, type BlockSums } from "./block.js";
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

  has(block: number): boolean {
    return block < this.added || this.waiting.has(block);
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

  /** How many configurations the blocks before the first missing one hold. */
  get configurations(): number {
    const { configurations } = this.spec;
    return this.added * Math.floor(configurations / BLOCK_COUNT) + Math.min(this.added, configurations % BLOCK_COUNT);
  }

  /** The kernel of those configurations, of which there must be two. More blocks may follow. */
  soFar(): TargetKernel {
    const { spec, total, configurations: count } = this;
    if (!total || count < 2) throw new Error("A variance needs two configurations.");
    const { rungs, paddedRungs: padded } = new KernelLayout(spec);
    const { first, second } = total;
    const matrices = second.length / padded ** 2;
    const covariance = new Float64Array(matrices * rungs ** 2);
    const samples = (PARTS / 2) * (count - 1);
    for (let matrix = 0; matrix < matrices; matrix++) {
      for (let k = 0; k < rungs; k++) {
        for (let l = 0; l <= k; l++) {
          // Each direction's variance is taken about its own mean.
          let ofMeans = 0;
          for (let at = matrix * PARTS * padded; at < (matrix + 1) * PARTS * padded; at += padded)
            ofMeans += first[at + k] * first[at + l];
          const value = (second[(matrix * padded + k) * padded + l] - ofMeans / count) / samples;
          covariance[(matrix * rungs + k) * rungs + l] = value;
          covariance[(matrix * rungs + l) * rungs + k] = value;
        }
      }
    }
    return { spec, covariance, rings: total.rings.map((sum) => sum / count) };
  }

  finish(): TargetKernel {
    if (this.added < BLOCK_COUNT) throw new Error("The kernel is not complete.");
    return this.soFar();
  }
}

/** On the calling thread. */
export function computeKernel(spec: KernelSpec): TargetKernel {
  const calculator = new BlockCalculator(spec);
  const assembly = new KernelAssembly(spec);
  for (let block = 0; block < BLOCK_COUNT; block++) assembly.add(block, calculator.compute(block));
  return assembly.finish();
}
