const SPACE = 0x20;
const MINUS = 0x2d;
const ZERO = 0x30;

/** The longest text that one number takes, with its space. */
export const MAX_NUMBER_LENGTH = 25;

/** Up to four ASCII characters, the first in the lowest byte. */
function wordOf(text: string): number {
  return [...text].reduce((word, character, i) => word | (character.charCodeAt(0) << (8 * i)), 0);
}

/** The ASCII digits of 0000 to 9999, the first in the lowest byte. */
const FOUR_DIGITS = new Int32Array(10_000).map(
  (_, n) => 0x30303030 | (n / 1000) | (((n / 100) % 10) << 8) | (((n / 10) % 10) << 16) | ((n % 10) << 24),
);

/** 10²² is the last power of ten that a double holds exactly. */
const MAX_POWER = 22;
const POWERS_OF_TEN = Float64Array.from({ length: MAX_POWER + 1 }, (_, n) => Number(`1e${n}`));
/** For each of those powers, the four bytes of the exponent of a value that it scales to nine digits. */
const EXPONENTS = Int32Array.from(POWERS_OF_TEN, (_, power) =>
  wordOf(`e${power > 8 ? "-" : "+"}${String(Math.abs(8 - power)).padStart(2, "0")}`),
);
/** For 2·digit + 1 if negative: a space, the sign, the digit and the point. */
const LEADS = Int32Array.from({ length: 20 }, (_, n) => wordOf(` ${n % 2 ? "-" : ""}${n >> 1}.`));

/** The first 26 bits of a double. Products of such halves are exact (Dekker, Numer. Math. 18 (1971) 224). */
function upperHalf(value: number): number {
  const spread = value * (2 ** 27 + 1);
  return spread - (spread - value);
}

const UPPER_HALVES = POWERS_OF_TEN.map(upperHalf);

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
 * remainder gives eight more. The loop is in here since a double passed to a function this long would be boxed, and
 * `| 0` and `>>> 0` spare the checks for overflow, which would take a fifth of the time.
 */
export function putReals(view: DataView, start: number, values: Float64Array, first: number, count: number): number {
  const end = (first + count) | 0;
  let at = start | 0;
  for (let i = first | 0; i < end; i = (i + 1) | 0) {
    const size = Math.abs(values[i]);
    if (!(size >= 1e-13 && size < 1e8)) {
      at = putRealSlowly(view, at, values[i]) | 0;
      continue;
    }
    const minusLength = +(values[i] < 0);
    // The binary exponent times log₁₀2 ≈ 1233/4096 is the decimal one, or one less.
    view.setFloat64(at, size, true);
    const binaryExponent = (view.getInt32((at + 4) | 0, true) >> 20) - 1023;
    let power = (8 - (Math.imul(binaryExponent, 1233) >> 12)) | 0;
    power = (power - +(size * POWERS_OF_TEN[power] >= 1e9)) | 0;
    const scaled = size * POWERS_OF_TEN[power];
    const sizeUpper = upperHalf(size);
    const sizeLower = size - sizeUpper;
    const scaleUpper = UPPER_HALVES[power];
    const scaleLower = POWERS_OF_TEN[power] - scaleUpper;
    const roundedOff =
      sizeUpper * scaleUpper - scaled + sizeUpper * scaleLower + sizeLower * scaleUpper + sizeLower * scaleLower;
    let high = scaled | 0;
    let low = Math.floor((scaled - high + roundedOff) * 1e8 + 0.5) | 0;
    if (low >>> 0 >= 1e8) {
      const carry = low < 0 ? -1 : 1;
      high = (high + carry) | 0;
      low = (low - carry * 100_000_000) | 0;
    }
    if (high < 1e8 || high >= 1e9) {
      at = putRealSlowly(view, at, values[i]) | 0;
      continue;
    }
    const firstDigit = ((high >>> 0) / 100_000_000) >>> 0;
    const firstFive = ((high >>> 0) / 10_000) >>> 0;
    const lastButFour = ((low >>> 0) / 10_000) >>> 0;
    view.setInt32(at, LEADS[(firstDigit + firstDigit + minusLength) | 0], true);
    at = (at + minusLength) | 0;
    view.setInt32((at + 3) | 0, FOUR_DIGITS[(firstFive - Math.imul(firstDigit, 10_000)) | 0], true);
    view.setInt32((at + 7) | 0, FOUR_DIGITS[(high - Math.imul(firstFive, 10_000)) | 0], true);
    view.setInt32((at + 11) | 0, FOUR_DIGITS[lastButFour], true);
    view.setInt32((at + 15) | 0, FOUR_DIGITS[(low - Math.imul(lastButFour, 10_000)) | 0], true);
    view.setInt32((at + 19) | 0, EXPONENTS[power], true);
    at = (at + 23) | 0;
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
