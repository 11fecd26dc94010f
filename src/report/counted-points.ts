import type { Interval } from "../numerics/interval.js";
import type { Binning } from "./binning.js";
import type { Point } from "./plot/figure.js";

export function centreOf({ edges, isLog }: Binning, bin: number): number {
  return isLog ? Math.sqrt(edges[bin] * edges[bin + 1]) : (edges[bin] + edges[bin + 1]) / 2;
}

/** Garwood's central 68% interval for a Poisson mean, in the approximation of Wilson and Hilferty. */
export function poissonInterval(n: number): Interval {
  const end = (count: number, side: number): number =>
    count * (1 - 1 / (9 * count) + side / (3 * Math.sqrt(count))) ** 3;
  return { min: end(n, -1), max: end(n + 1, 1) };
}

/** Counts with their errors, each times its own factor. Empty bins and those with no factor are left out. */
export function scaledCounts(binning: Binning, counts: readonly number[], factorOf: (bin: number) => number): Point[] {
  return counts.flatMap((n, i) => {
    const factor = factorOf(i);
    if (n === 0 || factor === 0) return [];
    const { min, max } = poissonInterval(n);
    return [{ x: centreOf(binning, i), y: n * factor, yRange: { min: min * factor, max: max * factor } }];
  });
}
