import { type Interval, UNBOUNDED } from "../numerics/interval.js";
import type { SettingValues } from "./declaration.js";

export const RANGE_KEYS = {
  Q2: ["Q2min", "Q2max"],
  W: ["Wmin", "Wmax"],
  t: ["tmin", "tmax"],
  xpom: ["xpomMin", "xpomMax"],
  x: ["xmin", "xmax"],
} as const;

export type RangeName = keyof typeof RANGE_KEYS;
export type RangeKey = (typeof RANGE_KEYS)[RangeName][number];
export type RangeValues = Readonly<Pick<SettingValues, RangeKey>>;

/** Whether both ends are given with min ≥ max, which means no limit. */
export function isSwitchedOff(values: RangeValues, name: RangeName): boolean {
  const [min, max] = RANGE_KEYS[name].map((key) => values[key]);
  return min !== undefined && max !== undefined && min >= max;
}

/** The user's limits, with ±Infinity where there is none. */
export function userRange(values: RangeValues, name: RangeName): Interval {
  if (isSwitchedOff(values, name)) return UNBOUNDED;
  const [minKey, maxKey] = RANGE_KEYS[name];
  return { min: values[minKey] ?? -Infinity, max: values[maxKey] ?? Infinity };
}
