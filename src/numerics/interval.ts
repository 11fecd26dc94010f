export interface Interval {
  readonly min: number;
  readonly max: number;
}

export const UNBOUNDED: Interval = Object.freeze({ min: -Infinity, max: Infinity });

/** The common part; it is empty when its `min` is not below its `max`. */
export function intersect(a: Interval, b: Interval): Interval {
  return { min: Math.max(a.min, b.min), max: Math.min(a.max, b.max) };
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
