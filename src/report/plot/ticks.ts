import { rounded } from "../../numerics/rounding.js";
import type { Axis } from "./figure.js";

export interface Ticks {
  readonly major: number[];
  readonly minor: number[];
  readonly format: (value: number) => string;
}

const minus = (text: string): string => text.replace("-", "−");

function multiplesWithin({ min, max }: Axis, step: number): number[] {
  const first = Math.ceil(min / step - 1e-6);
  return Array.from({ length: Math.floor(max / step + 1e-6) - first + 1 }, (_, i) => (first + i) * step);
}

/** With the given number of decimals, or as a power of ten where that would take a row of zeros. */
function linearLabel(value: number, decimals: number, largest: number): string {
  if (value === 0) return "0";
  if (largest >= 1e-3 && largest < 2e5) return minus(value.toFixed(Math.max(0, decimals)));
  const exponent = Math.floor(Math.log10(largest));
  return minus(`${(value / 10 ** exponent).toFixed(Math.max(0, decimals + exponent))}×`) + powerLabel(exponent);
}

function powerLabel(exponent: number): string {
  return `10^{${minus(String(exponent))}}`;
}

function linearTicks(axis: Axis, room: number): Ticks {
  const rough = Math.max((axis.max - axis.min) / room, axis.isInteger ? 1 : 0);
  const exponent = Math.floor(Math.log10(rough));
  const leading = [1, 2, 5].find((digit) => digit * 10 ** exponent >= rough * (1 - 1e-9)) ?? 10;
  const step = leading * 10 ** exponent;
  const decimals = leading === 10 ? -exponent - 1 : -exponent;
  const minorStep = step / (leading === 2 ? 4 : 5);
  return {
    major: multiplesWithin(axis, step),
    minor: axis.isInteger && !Number.isInteger(minorStep) ? [] : multiplesWithin(axis, minorStep),
    format: (value) => linearLabel(value, decimals, Math.max(-axis.min, axis.max)),
  };
}

function logLabel(value: number, isPlain: boolean): string {
  const [digit, exponent] = value.toExponential(0).split("e").map(Number);
  if (isPlain || exponent === 0 || exponent === 1) return String(rounded(value, 1));
  return `${digit === 1 ? "" : `${digit}×`}${powerLabel(exponent)}`;
}

function logTicks({ min, max }: Axis, room: number): Ticks {
  const first = Math.floor(Math.log10(min));
  const exponents = Array.from({ length: Math.ceil(Math.log10(max)) - first + 1 }, (_, i) => first + i);
  const ticks = (digits: readonly number[], stride = 1): number[] =>
    exponents
      .filter((exponent) => exponent % stride === 0)
      .flatMap((exponent) => digits.map((digit) => Number(`${digit}e${exponent}`)))
      .filter((value) => value >= min * (1 - 1e-9) && value <= max * (1 + 1e-9));
  const decades = Math.log10(max / min);
  const stride = Math.ceil(decades / (1.3 * room));
  return {
    major: decades < 2.2 ? ticks([1, 2, 5]) : ticks([1], stride),
    minor: ticks(stride > 1 ? [1] : [1, 2, 3, 4, 5, 6, 7, 8, 9]),
    format: (value) => logLabel(value, min > 1e-3 && max < 1e4),
  };
}

/** @param room about how many labels fit */
export function ticksOf(axis: Axis, room: number): Ticks {
  return axis.isLog && axis.max > 6 * axis.min ? logTicks(axis, room) : linearTicks(axis, room);
}
