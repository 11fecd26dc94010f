import type { CrossSections, RunInfo } from "../generator/run-info.js";
import type { Interval } from "../numerics/interval.js";
import { rounded } from "../numerics/rounding.js";

const DIGITS = 6;

export function eventsText(count: number): string {
  return `${count} ${count === 1 ? "event" : "events"}`;
}

export function crossSectionText({ total, coherent, incoherent, transverse, longitudinal }: CrossSections): string {
  const row = (label: string, nb: number): string => `${label.padEnd(21)}${rounded(nb, DIGITS)} nb`;
  const parts = Object.entries({ coherent, incoherent, transverse, longitudinal });
  return [row("Total cross section:", total), ...parts.map(([name, nb]) => row(`  ${name}`, nb))].join("\n");
}

export function limitsText({ limits }: RunInfo): string {
  const row = (name: string, { min, max }: Interval, unit: string): string =>
    `  ${name.padEnd(4)} ${rounded(min, DIGITS)} to ${rounded(max, DIGITS)}${unit}`;
  return [
    "Kinematic limits:",
    row("t", limits.t, " GeV²"),
    row("Q²", limits.Q2, " GeV²"),
    row("W", limits.W, " GeV"),
    row("x_P", limits.xpom, ""),
  ].join("\n");
}

/** What `--json` prints. */
export function summaryJson(info: RunInfo, events: number, more: Readonly<Record<string, unknown>> = {}): string {
  const { crossSections, amplitudeSource, limits, shareAboveFitRange, settings } = info;
  const run = { seed: settings.seed, amplitudeSource, limits, shareAboveFitRange, settings };
  return JSON.stringify({ version: info.version, crossSections, events, ...more, ...run }, undefined, 2);
}
