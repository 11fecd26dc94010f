import { SartreError } from "../../errors.js";
import type { HistogramAxis } from "../../numerics/histogram.js";
import type { Interval } from "../../numerics/interval.js";
import { PROTON_MASS } from "../../physics/constants.js";
import type { SettingValues } from "../../settings/declaration.js";
import { RANGE_KEYS, type RangeName, userRange } from "../../settings/ranges.js";
import type { Box } from "./box.js";
import { axisThrough } from "./table-axis.js";
import { type TableVariable, variablesOf } from "./table-id.js";
import { userAbsT, userW2 } from "./table-needs.js";

type Values = Readonly<SettingValues>;

/** The bin centres of tables to be made: from end to end of `range`, logarithmic but for |t|. */
export interface TableGrid {
  readonly isUpc: boolean;
  readonly range: Box;
  readonly bins: readonly number[];
}

export const BINS_KEYS = { Q2: "Q2bins", W2: "W2bins", xpom: "xbins", absT: "tbins" } as const;

const MAX_BINS = 10_000_000;

/** Steps in the logarithm that keep the error of interpolation below 2%. */
const DEFAULT_LOG_STEPS = { Q2: 0.12, W2: 0.25, xpom: 0.25 };

/** In a narrow range near t = 0, the incoherent part is a small difference and needs finer steps. */
const FEWEST_DEFAULT_T_STEPS = 100;

/** The dips lie at |t| ∝ 1/(R + 1 fm)², the surface included. Gold, with R = 6.38 fm, needs 300 bins over 0.5 GeV². */
function defaultBins(variable: TableVariable, { min, max }: Interval, radius: number): number {
  const absTStep = Math.min(0.02, (0.5 / 300) * (7.38 / (radius + 1)) ** 2, (max - min) / FEWEST_DEFAULT_T_STEPS);
  const steps = variable === "absT" ? (max - min) / absTStep : Math.log(max / min) / DEFAULT_LOG_STEPS[variable];
  return Math.ceil(steps) + 1;
}

function requireRange(values: Values, name: RangeName, floor: number): Interval {
  const range = userRange(values, name);
  const keys = RANGE_KEYS[name];
  if (range.min > floor && Number.isFinite(range.max)) return range;
  throw new SartreError(`A table needs both ${keys[0]} and ${keys[1]}, with ${floor} < ${keys[0]} < ${keys[1]}.`, {
    keys,
  });
}

function rangeOf(values: Values): Box {
  const absT = userAbsT(values);
  if (!(absT.min < absT.max)) {
    throw new SartreError("A table needs a range of negative t: tmin < tmax ≤ 0.", { keys: RANGE_KEYS.t });
  }
  if (values.UPC) return [requireRange(values, "x", 0), absT];
  requireRange(values, "W", PROTON_MASS);
  return [requireRange(values, "Q2", 0), userW2(values), absT];
}

export function binCount({ bins }: TableGrid): number {
  return bins.reduce((product, count) => product * count);
}

/** @param radius of the target, in fm */
export function gridOf(values: Values, radius: number): TableGrid {
  const range = rangeOf(values);
  const variables = variablesOf(values.UPC);
  const bins = variables.map((variable, i) => values[BINS_KEYS[variable]] ?? defaultBins(variable, range[i], radius));
  const grid = { isUpc: values.UPC, range, bins };
  if (binCount(grid) <= MAX_BINS) return grid;
  throw new SartreError(
    `A table of ${bins.join(" × ")} bins is beyond the limit of ${MAX_BINS}. Split the range into several tables.`,
    { keys: variables.map((variable) => BINS_KEYS[variable]) },
  );
}

export function logVariablesOf({ isUpc }: TableGrid): TableVariable[] {
  return variablesOf(isUpc).filter((variable) => variable !== "absT");
}

export function histogramAxesOf({ range, bins }: TableGrid): HistogramAxis[] {
  return range.map((interval, i) => axisThrough(interval, bins[i], i < range.length - 1));
}

/** The first and the last bin to fill, counted from 0 with the first axis running fastest. */
export function binsToFill({ startBin = 0, endBin = Infinity }: Values, grid: TableGrid): Interval {
  const last = binCount(grid) - 1;
  if (startBin <= Math.min(endBin, last)) return { min: startBin, max: Math.min(endBin, last) };
  throw new SartreError(`startBin = ${startBin} lies past endBin or past the table's last bin, ${last}.`, {
    keys: ["startBin", "endBin"],
  });
}
