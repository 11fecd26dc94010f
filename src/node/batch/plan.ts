import { join } from "node:path";

/** What a batch is, as stored in its folder. */
export interface BatchPlan {
  /** Marks the batch's jobs in the queue. */
  readonly id: string;
  readonly version: string;
  /** Absolute. */
  readonly folder: string;
  /** The settings as they were asked for, before a seed was drawn: it tells one batch from another. */
  readonly request: string;
  readonly events: number;
  readonly jobs: number;
  /** Of the files that each shard writes, without the first dot. */
  readonly extensions: readonly string[];
  readonly sbatchOptions: readonly string[];
  /** The most tasks of one array that may run at once. */
  readonly maxRunning?: number;
}

export const MAX_JOBS = 100_000;

export const BATCH_FILES = Object.freeze({
  plan: "batch.json",
  runcard: "runcard.txt",
  parameters: "parameters.json",
  script: "job.sh",
  logs: "logs",
});

/** Shard numbers are padded to this, so that their files sort in event order. */
export function shardDigits({ jobs }: BatchPlan): number {
  return String(jobs - 1).length;
}

export function shardPaths(plan: BatchPlan, shard: number): string[] {
  const name = `shard-${String(shard).padStart(shardDigits(plan), "0")}`;
  return plan.extensions.map((extension) => join(plan.folder, `${name}.${extension}`));
}

/** The Slurm comment of an array whose task 0 is the shard `offset`. */
export function arrayComment({ id }: BatchPlan, offset: number | ""): string {
  return `sartre-${id}+${offset}`;
}
