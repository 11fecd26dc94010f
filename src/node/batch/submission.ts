import { SartreError } from "../../errors.js";
import type { Logger } from "../../logger.js";
import { numberList, sbatchArguments, splitIntoArrays } from "./arrays.js";
import { isComplete } from "./folder.js";
import type { BatchPlan } from "./plan.js";
import { shellCommand, shellWord } from "./shell.js";
import { Slurm } from "./slurm.js";

function describeMerging({ folder, extensions }: BatchPlan): string {
  const commands = extensions
    .map(shellWord)
    .map((ending) => `  sartre merge ${shellWord(folder)}/shard-*.${ending} -o events.${ending}`);
  return `To join the shards:\n${commands.join("\n")}`;
}

/** A dry run submits nothing, so it can do without a Slurm that does not answer. */
function activeShards(slurm: Slurm, plan: BatchPlan, dryRun: boolean, logger: Logger): Set<number> {
  try {
    return slurm.activeShards(plan);
  } catch (error) {
    if (!(dryRun && error instanceof SartreError)) throw error;
    logger.notice(`Assuming that no shard is in the queue, because ${error.message}`);
    return new Set();
  }
}

/** Submits the shards that are neither complete nor in the queue. A dry run prints the commands instead. */
export function submitMissing(plan: BatchPlan, dryRun: boolean, logger: Logger): void {
  const slurm = new Slurm(logger);
  // The queue comes first: a shard that ends between the two looks then counts as active, not as missing.
  const active = activeShards(slurm, plan, dryRun, logger);
  const incomplete = Array.from({ length: plan.jobs }, (_, shard) => shard).filter((shard) => !isComplete(plan, shard));
  const missing = incomplete.filter((shard) => !active.has(shard));
  const [complete, waiting] = [plan.jobs - incomplete.length, incomplete.length - missing.length];
  logger.print(
    `Shards in ${plan.folder}: ${complete} complete, ${waiting} queued or running, ${missing.length} to submit.`,
  );
  if (incomplete.length === 0) logger.print(describeMerging(plan));
  if (missing.length === 0) return;

  for (const array of splitIntoArrays(missing, slurm.maxArraySize())) {
    const words = sbatchArguments(plan, array);
    if (dryRun) {
      logger.print(shellCommand(["sbatch", ...words]));
    } else {
      const shards = numberList(array.indices.map((index) => array.offset + index));
      logger.print(`Submitted job ${slurm.submit(words)}: shards ${shards}.`);
    }
  }
  logger.print(`To submit what is missing: sartre batch --resubmit ${shellWord(plan.folder)}`);
}
