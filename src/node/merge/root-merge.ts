import { once } from "node:events";
import { SartreError } from "../../errors.js";
import type { FileInfo } from "../../formats/event-format.js";
import type { TreeKind } from "../../formats/root/event-trees.js";
import { startWorker } from "../threads.js";

export interface RootMergeJob {
  readonly paths: readonly string[];
  readonly output: string;
  /** Of the open output file. */
  readonly descriptor: number;
  /** The tree that the output is to hold. By default, that of the original Sartre. */
  readonly kind?: TreeKind;
}

/** An error loses its class between threads, so a user's mistake travels as its message. */
export type RootMergeResult = { readonly info: FileInfo } | { readonly refusal: string };

/** The merge is one synchronous call. It runs on a thread of its own, so that a signal can stop it. */
export async function mergeRootShards(job: RootMergeJob, signal: AbortSignal): Promise<FileInfo> {
  const worker = startWorker(new URL("./root-worker.js", import.meta.url), job);
  try {
    const [result]: RootMergeResult[] = await once(worker, "message", { signal });
    if ("refusal" in result) throw new SartreError(result.refusal);
    return result.info;
  } finally {
    await worker.terminate();
  }
}
