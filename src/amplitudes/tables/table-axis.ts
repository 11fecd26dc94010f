import type { HistogramAxis } from "../../numerics/histogram.js";
import { clamp, type Interval } from "../../numerics/interval.js";
import { rounded } from "../../numerics/rounding.js";
import { findInterval } from "../../numerics/search.js";
import { withTolerance } from "./box.js";

/** Bin centres carry the rounding error of the edges that they are calculated from. */
const CENTRE_DIGITS = 12;

/** The histogram axis whose first and last bin centres are the ends of `range`. */
export function axisThrough(range: Interval, bins: number, isLog: boolean): HistogramAxis {
  const [first, last] = isLog ? [Math.log(range.min), Math.log(range.max)] : [range.min, range.max];
  const half = (last - first) / (bins - 1) / 2;
  return { bins, low: first - half, high: last + half };
}

/** One axis of a table, in the variable itself. */
export class TableAxis {
  readonly isLog: boolean;
  readonly centres: Float64Array;
  /** From the first centre to the last, without negative values. */
  readonly range: Interval;
  /** The range with the tolerance of its ends. */
  readonly reach: Interval;
  /** Set by `locate`: the centre below the value, and the share of the way to the next. */
  index = 0;
  fraction = Number.NaN;
  private located = Number.NaN;
  readonly #halfBin: number;

  constructor({ bins, low, high }: HistogramAxis, isLog: boolean) {
    const width = (high - low) / bins;
    this.isLog = isLog;
    this.centres = Float64Array.from({ length: bins }, (_, bin) => {
      const centre = low + (bin + 0.5) * width;
      if (isLog) return rounded(Math.exp(centre), CENTRE_DIGITS);
      return Math.abs(centre) < 1e-9 * width ? 0 : rounded(centre, CENTRE_DIGITS);
    });
    this.range = { min: Math.max(0, this.centres[0]), max: this.centres[bins - 1] };
    this.reach = withTolerance(this.range);
    this.#halfBin = isLog ? Math.exp(width / 2) : width / 2;
  }

  locate(point: Float64Array, axis: number): void {
    const value = point[axis];
    if (value === this.located) return;
    const { centres } = this;
    const index = findInterval(centres, value);
    this.located = value;
    this.index = index;
    this.fraction =
      centres.length > 1 ? clamp((value - centres[index]) / (centres[index + 1] - centres[index]), 0, 1) : 0;
  }

  halfBinBelow(value: number): number {
    return Math.max(this.range.min, this.isLog ? value / this.#halfBin : value - this.#halfBin);
  }

  halfBinAbove(value: number): number {
    return Math.min(this.range.max, this.isLog ? value * this.#halfBin : value + this.#halfBin);
  }
}

/** Bins are counted from 0, with the first axis running fastest. */
export function setToBinCentre(point: Float64Array, axes: readonly TableAxis[], bin: number): void {
  for (let i = 0, rest = bin; i < axes.length; i++) {
    const { centres } = axes[i];
    point[i] = centres[rest % centres.length];
    rest = Math.floor(rest / centres.length);
  }
}
