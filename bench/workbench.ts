import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { asArguments } from "./case.js";
import { report, type Timing, timeProcess } from "./measure.js";
import type { PeerTiming } from "./peer.js";

export const ROOT = join(import.meta.dirname, "..");
const COMMAND = join(ROOT, "dist", "cli", "sartre.js");
/** Loaded into the timed process; Node's own figure covers all its threads. */
const REPORT_MEMORY = `data:text/javascript,process.on("exit",()=>console.error("maxRSS",process.resourceUsage().maxRSS))`;

export interface RunOptions {
  readonly threads?: number;
  readonly output?: string;
}

export function runArguments(
  keys: object,
  events: number,
  { threads = 1, output = "events.hepmc3" }: RunOptions,
): string[] {
  return ["run", ...asArguments({ ...keys, numberOfEvents: events }), "--threads", `${threads}`, "-o", output];
}

/** A scratch folder, with a cache of its own, in which the built package is timed. */
export class Workbench {
  readonly folder = mkdtempSync(join(tmpdir(), "sartre-bench-"));
  peer?: PeerTiming;
  private readonly env = { SARTRE_CACHE: join(this.folder, "cache") };

  remove(name: string): void {
    rmSync(join(this.folder, name), { recursive: true, force: true });
  }

  sartre(args: readonly string[], nodeOptions: readonly string[] = []): Timing {
    return timeProcess(process.execPath, [...nodeOptions, COMMAND, ...args], this.folder, this.env);
  }

  withMemory(args: readonly string[]): { seconds: number; megabytes: number } {
    const { seconds, stderr } = this.sartre(args, ["--import", REPORT_MEMORY]);
    const kibibytes = Math.max(...Array.from(stderr.matchAll(/^maxRSS (\d+)$/gm), (match) => Number(match[1])));
    return { seconds, megabytes: (kibibytes * 1024) / 1e6 };
  }

  /** Seconds for a run into a real file, with the cache as it is. */
  run(keys: object, events: number, options: RunOptions = {}): number {
    const args = runArguments(keys, events, options);
    const { seconds } = this.sartre(args);
    this.remove(args[args.length - 1]);
    return seconds;
  }

  /** Seconds to the first event, from an empty cache. */
  coldStart(keys: object, threads = 1): number {
    this.remove("cache");
    return this.run(keys, 1, { threads });
  }

  /** Gives a measure of events per second, less the time to the first event. */
  rateOf(keys: object, events: number, options: RunOptions = {}): () => number {
    // The first of these fills the cache.
    const start = Math.min(...[1, 2].map(() => this.run(keys, 1, options)));
    return (): number => (events - 1) / (this.run(keys, events, options) - start);
  }

  /** Runs a job of library-jobs.ts in a process of its own, and returns the figure that it prints. */
  library(...args: string[]): number {
    const script = join(import.meta.dirname, "library-jobs.ts");
    return Number(timeProcess(process.execPath, ["--import", "tsx", script, ...args], ROOT, this.env).stdout);
  }

  reportStart(name: string, seconds: number, atLeast: number): void {
    report(name, seconds, "s");
    if (this.peer) report("  sooner than the peer", this.peer.firstEventSeconds / seconds, "times", { atLeast });
  }

  reportRate(name: string, rate: number, atLeast: number): void {
    report(name, rate, "events/s");
    if (this.peer) report("  over the peer's rate", rate / this.peer.eventsPerSecond, "times", { atLeast });
  }
}
