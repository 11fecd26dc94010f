import { join } from "node:path";
import { SartreError } from "../../errors.js";
import { arrayComment, BATCH_FILES, type BatchPlan } from "./plan.js";

/** Task `index` generates the shard `offset + index`. */
export interface JobArray {
  readonly offset: number;
  readonly indices: readonly number[];
}

const RESERVED_OPTIONS: readonly (readonly [RegExp, string])[] = [
  [/^(?:-a|--arr?a?y?(?:=|$))/, "use --jobs and --max-running"],
  [/^--comm(?:e|en|ent)?(?:=|$)/, "the comment marks the shards in the queue"],
  [/^(?:-M|--clusters?(?:=|$))/, "set SLURM_CLUSTERS, which squeue follows too"],
  [/^--test-only$/, "use --dry-run"],
  [/^--wrap(?:=|$)/, "the batch has its own script"],
];

export function checkSbatchOptions(options: readonly string[]): void {
  for (const option of options) {
    const reason = RESERVED_OPTIONS.find(([pattern]) => pattern.test(option))?.[1];
    if (reason) throw new SartreError(`The sbatch option ${option} cannot be passed on: ${reason}.`);
  }
}

/** Slurm limits the index of a task, not just their number, so later shards need an offset. `shards` increase. */
export function splitIntoArrays(shards: readonly number[], maxArraySize: number): JobArray[] {
  const arrays: { offset: number; indices: number[] }[] = [];
  for (const shard of shards) {
    const offset = shard - (shard % maxArraySize);
    if (arrays.at(-1)?.offset !== offset) arrays.push({ offset, indices: [] });
    arrays.at(-1)?.indices.push(shard - offset);
  }
  return arrays;
}

/** Increasing numbers in Slurm's notation, such as 0-3,7. */
export function numberList(numbers: readonly number[]): string {
  const firsts = numbers.filter((number, i) => numbers[i - 1] !== number - 1);
  const lasts = numbers.filter((number, i) => numbers[i + 1] !== number + 1);
  return firsts.map((first, i) => (first === lasts[i] ? first : `${first}-${lasts[i]}`)).join(",");
}

export function sbatchArguments(plan: BatchPlan, { offset, indices }: JobArray): string[] {
  // Slurm expands % in the whole path of a log, even in the working folder before a relative one.
  const logs = join(plan.folder, BATCH_FILES.logs).replaceAll("%", "%%");
  return [
    `--output=${logs}/${offset > 0 ? `${offset}+` : ""}%a.job-%A.log`,
    ...plan.sbatchOptions,
    "--parsable",
    `--array=${numberList(indices)}${plan.maxRunning ? `%${plan.maxRunning}` : ""}`,
    `--comment=${arrayComment(plan, offset)}`,
    join(plan.folder, BATCH_FILES.script),
    String(offset),
  ];
}
