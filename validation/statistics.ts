import { sum } from "../src/report/rebin.js";

export const mean = (values: readonly number[]): number => sum(values) / values.length;

/** Linear between the order statistics. */
export function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (place % 1) * (sorted[Math.ceil(place)] - below);
}

export const median = (values: readonly number[]): number => quantile(values, 0.5);

/** Of each value with the next. */
export function neighbourCorrelation(values: readonly number[]): number {
  const centre = mean(values);
  const moment = (lag: number): number =>
    sum(values.slice(lag).map((value, i) => (value - centre) * (values[i] - centre)));
  return moment(1) / moment(0);
}

/** The error of the mean, from the spread of the means of long stretches. It holds for a Markov chain too. */
export function errorOfMean(values: readonly number[], stretches = 20): number {
  const length = Math.floor(values.length / stretches);
  const means = Array.from({ length: stretches }, (_, i) => mean(values.slice(i * length, (i + 1) * length)));
  const centre = mean(means);
  return Math.sqrt(sum(means.map((value) => (value - centre) ** 2)) / (stretches * (stretches - 1)));
}

/** In the order in which the keys first appear. */
export function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): [key: string, items: T[]][] {
  return [...new Set(items.map(keyOf))].map((key) => [key, items.filter((item) => keyOf(item) === key)]);
}
