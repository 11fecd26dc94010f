const MINUS = 0x2d;
const ZERO = 0x30;
const POINT = 0x2e;
const E_PLUS = 0x652b;
const E_MINUS = 0x652d;

/** The longest text that `putReal` or `putInteger` writes. */
export const MAX_NUMBER_LENGTH = 24;

/** The ASCII digits of 0000 to 9999, the first in the highest byte. */
const FOUR_DIGITS = Int32Array.from({ length: 10_000 }, (_, n) => {
  const digit = (place: number): number => ZERO + (Math.floor(n / place) % 10);
  return (digit(1000) << 24) | (digit(100) << 16) | (digit(10) << 8) | digit(1);
});

/** 10²² is the last power of ten that a double holds exactly. */
const MAX_POWER = 22;
const POWERS_OF_TEN = Float64Array.from({ length: MAX_POWER + 1 }, (_, n) => Number(`1e${n}`));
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
  view.setInt32(at, FOUR_DIGITS[high]);
  view.setInt32(at + 4, FOUR_DIGITS[value - high * 10_000]);
}

function putAscii(view: DataView, at: number, text: string): number {
  for (let i = 0; i < text.length; i++) view.setUint8(at + i, text.charCodeAt(i));
  return at + text.length;
}

function putRealSlowly(view: DataView, at: number, value: number): number {
  if (!Number.isFinite(value)) throw new RangeError(`An event holds the number ${value}.`);
  return putAscii(view, at, value === 0 ? "0" : value.toExponential(16).replace(/(e[+-])(\d)$/, "$10$2"));
}

/**
 * Writes the layout of C's %.16e, whose 17 digits read back as the same double, and returns the end. Zero is "0".
 * The value is scaled to nine digits before the point, and the exact remainder gives eight more.
 */
export function putReal(view: DataView, start: number, value: number): number {
  const size = Math.abs(value);
  if (!(size >= 1e-13 && size < 1e8)) return putRealSlowly(view, start, value);
  // The binary exponent times log₁₀2 ≈ 1233/4096 is the decimal one, or one less.
  view.setFloat64(start, size);
  let power = 8 - ((((view.getUint16(start) >>> 4) - 1023) * 1233) >> 12);
  power -= +(size * POWERS_OF_TEN[power] >= 1e9);
  const scale = POWERS_OF_TEN[power];
  const scaled = size * scale;
  let high = scaled | 0;
  let low = Math.floor((scaled - high + productError(size, scale, scaled)) * 1e8 + 0.5) | 0;
  if (low < 0 || low >= 1e8) {
    const carry = Math.sign(low) | 0;
    high += carry;
    low -= carry * 100_000_000;
  }
  if (high < 1e8 || high >= 1e9) return putRealSlowly(view, start, value);

  view.setUint8(start, MINUS);
  const at = start + +(value < 0);
  const first = (high / 100_000_000) | 0;
  view.setUint16(at, ((ZERO + first) << 8) | POINT);
  putEightDigits(view, at + 2, high - first * 100_000_000);
  putEightDigits(view, at + 10, low);
  view.setInt32(at + 18, FOUR_DIGITS[Math.abs(8 - power)]);
  view.setUint16(at + 18, power > 8 ? E_MINUS : E_PLUS);
  return at + 22;
}

/** Writes an integer, and returns the end. */
export function putInteger(view: DataView, start: number, value: number): number {
  if (value >= 0 && value < 10) {
    view.setUint8(start, ZERO + value);
    return start + 1;
  }
  if (Math.abs(value) >= 2 ** 31) return putAscii(view, start, String(value));
  view.setUint8(start, MINUS);
  const first = value < 0 ? start + 1 : start;
  let rest = Math.abs(value) | 0;
  let digits = 1;
  while (rest >= POWERS_OF_TEN[digits]) digits++;
  for (let at = first + digits - 1; at >= first; at--) {
    view.setUint8(at, ZERO + (rest % 10));
    rest = (rest / 10) | 0;
  }
  return first + digits;
}
