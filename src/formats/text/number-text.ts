const SPACE = 0x20;
const MINUS = 0x2d;
const ZERO = 0x30;
const POINT = 0x2e;

/** The longest text that one number takes, with its space. */
export const MAX_NUMBER_LENGTH = 25;

/** The ASCII digits of 0000 to 9999, the first in the lowest byte. */
const FOUR_DIGITS = new Int32Array(10_000).map(
  (_, n) => 0x30303030 | (n / 1000) | (((n / 100) % 10) << 8) | (((n / 10) % 10) << 16) | ((n % 10) << 24),
);

/** 10²² is the last power of ten that a double holds exactly. */
const MAX_POWER = 22;
const POWERS_OF_TEN = Float64Array.from({ length: MAX_POWER + 1 }, (_, n) => Number(`1e${n}`));
/** For each of those powers, the four bytes of the exponent of a value that it scales to nine digits. */
const EXPONENTS = Int32Array.from(POWERS_OF_TEN, (_, power) => {
  const text = `e${power > 8 ? "-" : "+"}${String(Math.abs(8 - power)).padStart(2, "0")}`;
  return new DataView(new TextEncoder().encode(text).buffer).getInt32(0, true);
});
const SPLITTER = 2 ** 27 + 1;

/** a·b − product without rounding, where product is the rounded a·b (Dekker, Numer. Math. 18 (1971) 224). */
function productError(a: number, b: number, product: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function putEightDigits(view: DataView, at: number, value: number): void {
  const high = (value / 10_000) | 0;
  view.setInt32(at, FOUR_DIGITS[high], true);
  view.setInt32(at + 4, FOUR_DIGITS[(value - Math.imul(high, 10_000)) | 0], true);
}

function putAscii(view: DataView, at: number, text: string): number {
  for (let i = 0; i < text.length; i++) view.setUint8(at + i, text.charCodeAt(i));
  return at + text.length;
}

function putRealSlowly(view: DataView, at: number, value: number): number {
  if (!Number.isFinite(value)) throw new RangeError(`An event holds the number ${value}.`);
  return putAscii(view, at, value === 0 ? " 0" : ` ${value.toExponential(16).replace(/(e[+-])(\d)$/, "$10$2")}`);
}

/**
 * Writes `count` values from index `first` on, each after a space, and returns the end. The layout is C's %.16e, whose 17 digits
 * read back as the same double; zero is "0". A value is scaled to nine digits before the point, and the exact
 * remainder gives eight more. The loop is in here since a double passed to a function this long would be boxed.
 */
export function putReals(view: DataView, start: number, values: Float64Array, first: number, count: number): number {
  let at = start;
  for (let i = first; i < first + count; i++) {
    const size = Math.abs(values[i]);
    if (!(size >= 1e-13 && size < 1e8)) {
      at = putRealSlowly(view, at, values[i]);
      continue;
    }
    // The binary exponent times log₁₀2 ≈ 1233/4096 is the decimal one, or one less.
    view.setFloat64(at, values[i], true);
    const signAndExponent = view.getInt32(at + 4, true) >>> 20;
    let power = 8 - ((((signAndExponent & 0x7ff) - 1023) * 1233) >> 12);
    power -= +(size * POWERS_OF_TEN[power] >= 1e9);
    const scale = POWERS_OF_TEN[power];
    const scaled = size * scale;
    let high = scaled | 0;
    let low = Math.floor((scaled - high + productError(size, scale, scaled)) * 1e8 + 0.5) | 0;
    if (low < 0 || low >= 1e8) {
      const carry = low < 0 ? -1 : 1;
      high += carry;
      low -= carry * 100_000_000;
    }
    if (high < 1e8 || high >= 1e9) {
      at = putRealSlowly(view, at, values[i]);
      continue;
    }
    // The first digit overwrites the minus of a positive value.
    view.setUint16(at, SPACE | (MINUS << 8), true);
    at += 1 + (signAndExponent >> 11);
    const leading = (high / 100_000_000) | 0;
    view.setUint16(at, (ZERO + leading) | (POINT << 8), true);
    putEightDigits(view, at + 2, high - leading * 100_000_000);
    putEightDigits(view, at + 10, low);
    view.setInt32(at + 18, EXPONENTS[power], true);
    at += 22;
  }
  return at;
}

/** Writes an integer after a space, and returns the end. */
export function putInteger(view: DataView, start: number, value: number): number {
  if (value >= 0 && value < 10) {
    view.setUint16(start, SPACE | ((ZERO + value) << 8), true);
    return start + 2;
  }
  if (Math.abs(value) >= 2 ** 31) return putAscii(view, start, ` ${value}`);
  view.setUint16(start, SPACE | (MINUS << 8), true);
  const first = value < 0 ? start + 2 : start + 1;
  let rest = Math.abs(value) | 0;
  let digits = 1;
  while (rest >= POWERS_OF_TEN[digits]) digits++;
  for (let at = first + digits - 1; at >= first; at--) {
    view.setUint8(at, ZERO + (rest % 10));
    rest = (rest / 10) | 0;
  }
  return first + digits;
}
