import { RandomStream } from "./random.js";
import { SOBOL_BITS, SobolSequence } from "./sobol.js";

const STRATUM_BITS = { min: 12, max: 16 };
/** The normal distribution holds less than a double's rounding beyond this. */
const FAR = 8.5;

const normalDensity = (x: number): number => Math.exp(-0.5 * x * x) / Math.sqrt(2 * Math.PI);

/** Φ(x), by its series (Marsaglia, J. Stat. Softw. 11 (2004) 4). */
function normalShare(x: number): number {
  if (Math.abs(x) > FAR) return x > 0 ? 1 : 0;
  let sum = 0;
  for (let term = x, odd = 3; sum + term !== sum; odd += 2) {
    sum += term;
    term *= (x * x) / odd;
  }
  return 0.5 + sum * normalDensity(x);
}

/** The edges of equally likely strata of the standard normal distribution, each by Newton's method from the last. */
function stratumEdges(strata: number): Float64Array {
  const edges = new Float64Array(strata + 1);
  for (let i = strata / 2 + 1; i < strata; i++) {
    let edge = edges[i - 1];
    for (let step = 1; Math.abs(step) > 1e-6; edge += step) {
      step = (i / strata - normalShare(edge)) / normalDensity(edge);
    }
    edges[i] = edge;
    edges[strata - i] = -edge;
  }
  edges[0] = -Infinity;
  edges[strata] = Infinity;
  return edges;
}

/**
 * Sobol points of independent standard normal variables, each of which is cut into equally likely strata.
 * They come in a shuffled order, so that any part of them is a fair sample.
 */
export class NormalPoints {
  /** The power of two that holds the points asked for. */
  readonly count: number;
  /** The mean of the variable in each stratum. */
  readonly values: Float64Array;
  private readonly edges: Float64Array;
  private readonly sequence: SobolSequence;
  private readonly order: Int32Array;
  private readonly spareBits: number;

  constructor(dimensions: number, leastCount: number, seed: number) {
    const random = new RandomStream(seed);
    const bits = Math.max(STRATUM_BITS.min, 32 - Math.clz32(leastCount - 1));
    const stratumBits = Math.min(bits, STRATUM_BITS.max);
    this.count = 2 ** bits;
    this.spareBits = SOBOL_BITS - stratumBits;
    this.sequence = new SobolSequence(dimensions, random);
    this.edges = stratumEdges(2 ** stratumBits);
    this.values = this.stratumMeans((x) => -normalDensity(x));
    this.order = new Int32Array(this.count);
    for (let i = 0; i < this.count; i++) {
      const other = Math.floor(random.uniform() * (i + 1));
      this.order[i] = this.order[other];
      this.order[other] = i;
    }
  }

  /** The mean of f in each stratum, from the antiderivative of f times the normal density. */
  private stratumMeans(antiderivative: (x: number) => number): Float64Array {
    const atEdges = this.edges.map(antiderivative);
    return atEdges.subarray(1).map((upper, i) => (upper - atEdges[i]) * (atEdges.length - 1));
  }

  /** The root mean square of exp(σg − σ²/2) in each stratum. A value at its middle would lose the heavy tail. */
  logNormalValues(sigma: number): Float64Array {
    return this.stratumMeans((x) => Math.exp(sigma * sigma) * normalShare(x - 2 * sigma)).map(Math.sqrt);
  }

  stratum(index: number, dimension: number): number {
    return this.sequence.coordinate(this.order[index], dimension) >> this.spareBits;
  }
}
