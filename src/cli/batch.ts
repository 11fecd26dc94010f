import { type Command, Option } from "commander";
import { MAX_JOBS } from "../node/batch/plan.js";
import { FORMAT_OPTIONS } from "../node/file-types.js";
import { integerBetween } from "./arguments.js";
import type { BatchOptions } from "./batch-work.js";
import { settingsCommand } from "./computation.js";

export function registerBatch(program: Command): void {
  const resubmit = new Option("--resubmit <FOLDER>", "submit the missing shards of an earlier batch");
  settingsCommand(program, "batch")
    .description("generate the events of one run in a Slurm job array")
    .usage("[RUNCARD] [key=value...] --jobs <N> [options] [-- sbatch options]")
    .option("--jobs <N>", "number of shards", integerBetween(1, MAX_JOBS))
    .option("--dir <FOLDER>", "where the shards, the script and the logs go", "shards")
    .option(
      "--format <NAME>",
      `of the shards: ${FORMAT_OPTIONS}. May be repeated (default: that of rootfile, or hepmc3)`,
      (extension: string, earlier: string[] = []) => [...earlier, extension],
    )
    .option("--max-running <N>", "most tasks of an array that run at once", integerBetween(1, MAX_JOBS))
    .option("--dry-run", "write the script and print the sbatch commands, but submit nothing")
    .addOption(resubmit.conflicts(["jobs", "dir", "format"]))
    .action(async (words: string[], options: BatchOptions) => (await import("./batch-work.js")).batch(words, options));
}
