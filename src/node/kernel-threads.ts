import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { KernelAssembly } from "../amplitudes/kernel/assemble.js";
import { BLOCK_COUNT, BlockCalculator } from "../amplitudes/kernel/block.js";
import type { KernelSpec, TargetKernel } from "../amplitudes/kernel/spec.js";
import type { StartOptions } from "../generator/platform.js";
import { giveWay } from "./give-way.js";
import type { FinishedBlock, KernelJob } from "./kernel-worker.js";

/** The built file, also when this module runs from source. */
const WORKER_URL = new URL("../../dist/node/kernel-worker.js", import.meta.url);
/** More would spend longer starting than computing. */
const MAX_THREADS = BLOCK_COUNT / 3;

/**
 * The calling thread and its workers take blocks from one shared counter. The calling thread also computes whatever
 * is still missing at the end, so a worker that is slow to start, or dies, costs time only.
 */
export async function computeKernelInParallel(spec: KernelSpec, options: StartOptions): Promise<TargetKernel> {
  const { threads = availableParallelism(), signal, onProgress, logger } = options;
  const job: KernelJob = { spec, nextBlock: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)) };
  const assembly = new KernelAssembly(spec);
  const workers = Array.from({ length: Math.min(threads, MAX_THREADS) - 1 }, () =>
    new Worker(WORKER_URL, { workerData: job, execArgv: [] })
      .on("message", ({ block, sums }: FinishedBlock) => assembly.add(block, sums))
      .on("error", ({ message }: Error) =>
        logger?.notice(`A thread of the target kernel failed (${message}); the others do its work.`),
      ),
  );
  try {
    const calculator = new BlockCalculator(spec);
    for (;;) {
      await giveWay(signal);
      onProgress?.({ stage: "kernel", done: assembly.received, total: BLOCK_COUNT });
      const untaken = Atomics.add(job.nextBlock, 0, 1);
      const block = untaken < BLOCK_COUNT ? untaken : assembly.firstMissing;
      if (block === undefined) break;
      assembly.add(block, calculator.compute(block));
    }
    return assembly.finish();
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}
