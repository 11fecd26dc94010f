import { besselJ0 } from "./bessel.js";
import type { Quadrature } from "./quadrature.js";

/** Weights on the rule's radii for the two-dimensional Fourier transform of a round function, 2π ∫ b db J₀(qb) f(b). */
export function hankelWeights({ nodes, weights }: Quadrature, momentum: number): Float64Array {
  const result = new Float64Array(nodes.length);
  for (let i = 0; i < nodes.length; i++) {
    result[i] = 2 * Math.PI * nodes[i] * weights[i] * besselJ0(momentum * nodes[i]);
  }
  return result;
}
