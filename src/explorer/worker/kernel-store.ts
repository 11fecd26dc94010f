import { KernelAssembly } from "../../amplitudes/kernel/assemble.js";
import { BlockCalculator } from "../../amplitudes/kernel/block.js";
import type { KernelSpec, TargetKernel } from "../../amplitudes/kernel/spec.js";

import type { Steps } from "../../numerics/steps.js";

const KERNELS_KEPT = 12;

interface Unfinished {
  readonly key: string;
  readonly calculator: BlockCalculator;
  readonly assembly: KernelAssembly;
}

const keyOf = (spec: KernelSpec): string => JSON.stringify(spec);

/** The latest complete kernels, and the blocks so far of one more, so that a new Q² or meson loses none. */
export class KernelStore {
  private readonly complete = new Map<string, TargetKernel>();
  private unfinished?: Unfinished;

  keep(kernel: TargetKernel): void {
    const { complete } = this;
    complete.delete(keyOf(kernel.spec));
    complete.set(keyOf(kernel.spec), kernel);
    for (const key of [...complete.keys()].slice(0, -KERNELS_KEPT)) complete.delete(key);
  }

  /** How many of its configurations are in. */
  progress(spec: KernelSpec): number {
    if (this.complete.has(keyOf(spec))) return spec.configurations;
    return this.unfinished?.key === keyOf(spec) ? this.unfinished.assembly.configurations : 0;
  }

  /** Undefined until there is enough for a variance. */
  soFar(spec: KernelSpec): TargetKernel | undefined {
    if (this.progress(spec) < 2) return undefined;
    return this.complete.get(keyOf(spec)) ?? this.unfinished?.assembly.soFar();
  }

  /** Adds one block to a kernel that is not complete. It pauses after each configuration, and may be left there. */
  *advance(spec: KernelSpec): Steps<void> {
    const key = keyOf(spec);
    if (this.unfinished?.key !== key)
      this.unfinished = { key, calculator: new BlockCalculator(spec), assembly: new KernelAssembly(spec) };
    const { calculator, assembly } = this.unfinished;
    const block = assembly.received;
    const steps = calculator.steps(block);
    let step = steps.next();
    for (; !step.done; step = steps.next()) yield;
    assembly.add(block, step.value);
    if (assembly.configurations < spec.configurations) return;
    this.keep(assembly.soFar());
    this.unfinished = undefined;
  }
}
