import { spawnSync } from "node:child_process";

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
    // Node would parse the extra certificates before it runs any program.
    env: { ...process.env, SARTRE_DIR: "", NODE_EXTRA_CA_CERTS: undefined, ...env },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (result.status !== 0)
    throw new Error(`${program} ${args.join(" ")} failed: ${result.error?.message ?? result.stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout: result.stdout, stderr: result.stderr };
}

const middleOf = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median of each measure. They take turns, so that a drift of the machine leaves their ratios alone. */
export function medians<Name extends string>(
  repeats: number,
  measures: Readonly<Record<Name, () => number>>,
): Record<Name, number> {
  const named = Object.entries<() => number>(measures);
  const rounds = Array.from({ length: repeats }, () => named.map(([, measure]) => measure()));
  const entries = named.map(([name], i) => [name, middleOf(rounds.map((round) => round[i]))]);
  return Object.fromEntries(entries) as Record<Name, number>;
}

type Bound = { readonly atMost: number } | { readonly atLeast: number };

/** Prints one figure, and whether it keeps to its bound. */
export function report(name: string, value: number, unit: string, bound?: Bound): void {
  const figure = `${Number(value.toPrecision(3)).toLocaleString("en")} ${unit}`;
  let verdict = "";
  if (bound) {
    const [sign, limit, isMet] =
      "atMost" in bound ? ["≤", bound.atMost, value <= bound.atMost] : ["≥", bound.atLeast, value >= bound.atLeast];
    verdict = `${isMet ? "meets" : "MISSES"} ${sign} ${limit.toLocaleString("en")}`;
  }
  console.log(`${name.padEnd(60)}${figure.padEnd(22)}${verdict}`.trimEnd());
}
