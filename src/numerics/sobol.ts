import type { RandomStream } from "./random.js";

/** The binary digits of a coordinate, and so of the largest index. */
export const SOBOL_BITS = 30;

const degreeOf = (polynomial: number): number => 31 - Math.clz32(polynomial);

/** Whether x has the full order modulo this polynomial over GF(2), whose coefficients are the number's bits. */
function isPrimitive(polynomial: number): boolean {
  const top = 1 << degreeOf(polynomial);
  let order = 0;
  let power = 1;
  do {
    power <<= 1;
    if (power & top) power ^= polynomial;
    order++;
  } while (power !== 1);
  return order === top - 1;
}

/** Sobol's recurrence, from odd initial numbers drawn at random (Jäckel, Monte Carlo Methods in Finance, §8.3). */
function directionNumbers(polynomial: number, random: RandomStream): Int32Array {
  const degree = degreeOf(polynomial);
  const directions = new Int32Array(SOBOL_BITS);
  for (let bit = 0; bit < SOBOL_BITS; bit++) {
    if (bit < degree) {
      directions[bit] = (2 * Math.floor(random.uniform() * 2 ** bit) + 1) << (SOBOL_BITS - 1 - bit);
      continue;
    }
    directions[bit] = directions[bit - degree] >> degree;
    for (let back = 1; back <= degree; back++) {
      if ((polynomial >> (degree - back)) & 1) directions[bit] ^= directions[bit - back];
    }
  }
  return directions;
}

/** What each value of each byte of an index adds to a coordinate. */
function byteTables(directions: Int32Array): Int32Array {
  const tables = new Int32Array(4 * 256);
  for (let bit = 0; bit < SOBOL_BITS; bit++) {
    const start = 256 * (bit >> 3);
    const top = 1 << (bit & 7);
    for (let lower = 0; lower < top; lower++) tables[start + top + lower] = tables[start + lower] ^ directions[bit];
  }
  return tables;
}

/** Sobol's sequence with a random digital shift. Along each axis, the first 2ᵐ points fall into 2ᵐ different strata. */
export class SobolSequence {
  private readonly tables = [
    byteTables(Int32Array.from({ length: SOBOL_BITS }, (_, bit) => 1 << (SOBOL_BITS - 1 - bit))),
  ];
  private readonly shifts: Int32Array;

  constructor(dimensions: number, random: RandomStream) {
    for (let polynomial = 3; this.tables.length < dimensions; polynomial += 2) {
      if (isPrimitive(polynomial)) this.tables.push(byteTables(directionNumbers(polynomial, random)));
    }
    this.shifts = Int32Array.from(this.tables, () => random.uniform() * 2 ** SOBOL_BITS);
  }

  /** In units of 2^−SOBOL_BITS. */
  coordinate(index: number, dimension: number): number {
    const tables = this.tables[dimension];
    const low = tables[index & 255] ^ tables[256 + ((index >> 8) & 255)];
    return this.shifts[dimension] ^ low ^ tables[512 + ((index >> 16) & 255)] ^ tables[768 + (index >> 24)];
  }
}
