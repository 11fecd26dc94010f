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

/** Sobol's sequence with a random digital shift. Along each axis, the first 2ᵐ points fall into 2ᵐ different strata. */
export class SobolSequence {
  private readonly directions: Int32Array[] = [
    Int32Array.from({ length: SOBOL_BITS }, (_, bit) => 1 << (SOBOL_BITS - 1 - bit)),
  ];
  private readonly shifts: Int32Array;

  constructor(dimensions: number, random: RandomStream) {
    for (let polynomial = 3; this.directions.length < dimensions; polynomial += 2) {
      if (isPrimitive(polynomial)) this.directions.push(directionNumbers(polynomial, random));
    }
    this.shifts = Int32Array.from(this.directions, () => random.uniform() * 2 ** SOBOL_BITS);
  }

  /** In units of 2^−SOBOL_BITS. */
  coordinate(index: number, dimension: number): number {
    const directions = this.directions[dimension];
    let digits = this.shifts[dimension];
    for (let rest = index; rest !== 0; rest &= rest - 1) digits ^= directions[degreeOf(rest & -rest)];
    return digits;
  }
}
