import { spawnSync } from "node:child_process";
import { SartreError } from "../../errors.js";
import type { Logger } from "../../logger.js";
import { arrayComment, type BatchPlan } from "./plan.js";

const DEFAULT_MAX_ARRAY_SIZE = 1001;
const MAX_OUTPUT_BYTES = 2 ** 28;

/** Slurm's own commands, found on the PATH. */
export class Slurm {
  private readonly logger: Logger;

  constructor(logger: Logger) {
    this.logger = logger;
  }

  /** The number of tasks that one array may have. */
  maxArraySize(): number {
    const configuration = this.configuration();
    const indexLimit = /^MaxArraySize\s*=\s*(\d+)/m.exec(configuration)?.[1] ?? DEFAULT_MAX_ARRAY_SIZE;
    const size = Math.min(Number(indexLimit), Number(/max_array_tasks=(\d+)/.exec(configuration)?.[1] ?? Infinity));
    if (size === 0) throw new SartreError("This cluster has job arrays switched off (MaxArraySize = 0).");
    return size;
  }

  /** The shards of the batch that are queued or running. */
  activeShards(plan: BatchPlan): Set<number> {
    const queue = this.runIfInstalled("squeue", ["--me", "--noheader", "--all", "--array", "--format=%K %k"]) ?? "";
    const tasks = queue.split("\n").map((line) => /^(\d+) (\S+\+)(\d+)\s*$/.exec(line));
    return new Set(tasks.flatMap((task) => (task?.[2] === arrayComment(plan, "") ? [+task[1] + +task[3]] : [])));
  }

  /** Gives the job's id. */
  submit(words: readonly string[]): string {
    const output = this.runIfInstalled("sbatch", words);
    if (output === undefined)
      throw new SartreError("sbatch is not on the PATH. Submit from a login node, or use --dry-run.");
    const id = /^(\d+)(?:;.*)?$/m.exec(output)?.[1];
    if (id === undefined) throw new SartreError(`sbatch gave no job id: ${JSON.stringify(output.trim())}.`);
    return id;
  }

  /** Some sites keep scontrol from their users. */
  private configuration(): string {
    try {
      return this.runIfInstalled("scontrol", ["show", "config"]) ?? "";
    } catch (error) {
      if (!(error instanceof SartreError)) throw error;
      this.logger.notice(`Assuming MaxArraySize = ${DEFAULT_MAX_ARRAY_SIZE}, because ${error.message}`);
      return "";
    }
  }

  private runIfInstalled(command: string, words: readonly string[]): string | undefined {
    // These variables would hide some jobs from squeue.
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("SQUEUE_")));
    const { error, status, stdout, stderr } = spawnSync(command, words, {
      env,
      encoding: "utf8",
      stdio: ["ignore", "pipe", "pipe"],
      maxBuffer: MAX_OUTPUT_BYTES,
    });
    if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT") return undefined;
    if (error || status !== 0) {
      throw new SartreError(`${command} failed: ${error?.message ?? (stderr.trim() || `exit status ${status}`)}`);
    }
    if (stderr.trim()) this.logger.notice(stderr.trim());
    return stdout;
  }
}
