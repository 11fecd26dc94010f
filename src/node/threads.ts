import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";

const MEGABYTE = 2 ** 20;
/** V8 reserves 128 MB or more for the code of each thread unless told otherwise, and ours takes a few. */
const CODE_RANGE_MB = 16;
/** The address space of one thread at work: its code, stack and heap, and the arenas of malloc. */
const THREAD_BYTES = 300 * MEGABYTE;
/** What the main thread may still need. */
const RESERVE_BYTES = 300 * MEGABYTE;

/** A worker runs built code, and some of Node's own options, such as --input-type, would keep it from starting. */
export function startWorker(url: URL, workerData: unknown): Worker {
  return new Worker(url, { workerData, execArgv: [], resourceLimits: { codeRangeSizeMb: CODE_RANGE_MB } });
}

function procNumber(file: string, pattern: RegExp): number {
  try {
    return Number(pattern.exec(readFileSync(`/proc/self/${file}`, "latin1"))?.[1]);
  } catch {
    return Number.NaN;
  }
}

/** How many more threads fit under `ulimit -v`. One too many is no error to catch: V8 aborts the process. */
export function roomForThreads(): number {
  const limit = procNumber("limits", /^Max address space +(\d+)/m);
  const free = limit - 1024 * procNumber("status", /^VmSize:\s*(\d+) kB/m) - RESERVE_BYTES;
  return Number.isNaN(free) ? Infinity : Math.max(0, Math.floor(free / THREAD_BYTES));
}
