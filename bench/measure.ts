import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const ROOT = join(import.meta.dirname, "..");
const COMMAND = join(ROOT, "dist", "cli", "sartre.js");
/** Loaded into the timed process; Node's own figure covers all its threads. */
const REPORT_MEMORY = `data:text/javascript,process.on("exit",()=>console.error("maxRSS",process.resourceUsage().maxRSS))`;

export interface Timing {
  readonly seconds: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** The wall-clock time of a whole process. */
export function timeProcess(
  program: string,
  args: readonly string[],
  cwd: string,
  env: NodeJS.ProcessEnv = {},
): Timing {
  const start = performance.now();
  const result = spawnSync(program, args, {
    cwd,
    env: { ...process.env, SARTRE_DIR: "", ...env },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (result.status !== 0)
    throw new Error(`${program} ${args.join(" ")} failed: ${result.error?.message ?? result.stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout: result.stdout, stderr: result.stderr };
}

const middleOf = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export function median(repeats: number, measure: () => number): number {
  return middleOf(Array.from({ length: repeats }, measure));
}

/** Each time with one thread is followed at once by one with two, so that a drift of the machine leaves their ratio alone. */
export function threadScaling(
  repeats: number,
  secondsWith: (threads: number) => number,
): { seconds: number; gain: number } {
  const pairs = Array.from({ length: repeats }, () => [secondsWith(1), secondsWith(2)]);
  return { seconds: middleOf(pairs.map(([one]) => one)), gain: middleOf(pairs.map(([one, two]) => one / two)) };
}

/** A scratch folder, with a cache of its own, in which the built package is timed. */
export class Workbench {
  readonly folder = mkdtempSync(join(tmpdir(), "sartre-bench-"));
  private readonly env = { SARTRE_CACHE: join(this.folder, "cache") };

  remove(name: string): void {
    rmSync(join(this.folder, name), { recursive: true, force: true });
  }

  sartre(args: readonly string[]): number {
    return timeProcess(process.execPath, [COMMAND, ...args], this.folder, this.env).seconds;
  }

  sartreWithMemory(args: readonly string[]): { seconds: number; megabytes: number } {
    const { seconds, stderr } = timeProcess(
      process.execPath,
      ["--import", REPORT_MEMORY, COMMAND, ...args],
      this.folder,
      this.env,
    );
    const kibibytes = Math.max(...Array.from(stderr.matchAll(/^maxRSS (\d+)$/gm), (match) => Number(match[1])));
    return { seconds, megabytes: (kibibytes * 1024) / 1e6 };
  }

  /** Runs a job of library-jobs.ts in a process of its own, and returns the figure that it prints. */
  library(...args: string[]): number {
    const script = join(import.meta.dirname, "library-jobs.ts");
    return Number(timeProcess(process.execPath, ["--import", "tsx", script, ...args], ROOT, this.env).stdout);
  }
}
