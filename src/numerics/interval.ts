export interface Interval {
  readonly min: number;
  readonly max: number;
}

export const UNBOUNDED: Interval = Object.freeze({ min: -Infinity, max: Infinity });

/** The common part; it is empty when its `min` is not below its `max`. */
export function intersect(a: Interval, b: Interval): Interval {
  return { min: Math.max(a.min, b.min), max: Math.min(a.max, b.max) };
}

/** From the least of the values to the largest. Unlike a spread into `Math.max`, it takes any number of them. */
export function spanOf(values: readonly number[]): Interval {
  return {
    min: values.reduce((least, value) => Math.min(least, value), Infinity),
    max: values.reduce((largest, value) => Math.max(largest, value), -Infinity),
  };
}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(value, max));
}

/** An interval that an inner loop sets again and again. */
export class MutableInterval implements Interval {
  min = Number.NaN;
  max = Number.NaN;
}

export function contains({ min, max }: Interval, value: number): boolean {
  return value >= min && value <= max;
}
