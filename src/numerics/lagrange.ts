import { clamp } from "./interval.js";
import { findInterval } from "./search.js";

/**
 * Writes the weights of polynomial interpolation through the `order` nodes around x into weights[offset…],
 * and returns the index of the first of those nodes.
 */
export function lagrangeWeights(
  nodes: Float64Array,
  x: number,
  order: number,
  weights: Float64Array,
  offset = 0,
): number {
  const first = clamp(findInterval(nodes, x) - order / 2 + 1, 0, nodes.length - order);
  for (let i = 0; i < order; i++) {
    let numerator = 1;
    let denominator = 1;
    for (let j = 0; j < order; j++) {
      if (j === i) continue;
      numerator *= x - nodes[first + j];
      denominator *= nodes[first + i] - nodes[first + j];
    }
    weights[offset + i] = numerator / denominator;
  }
  return first;
}
