import { clamp } from "./interval.js";
import { findInterval } from "./search.js";

/** A density taken as constant between fine edges, and sampled by inversion, over any part of its range. */
export class TabulatedDistribution {
  /** Minus the integral above each edge. Summing from the top keeps the digits of a steeply falling tail. */
  private readonly cumulative: Float64Array;

  constructor(
    private readonly edges: Float64Array,
    density: (x: number) => number,
  ) {
    this.cumulative = new Float64Array(edges.length);
    for (let i = edges.length - 2; i >= 0; i--) {
      const mass = density((edges[i] + edges[i + 1]) / 2) * (edges[i + 1] - edges[i]);
      this.cumulative[i] = this.cumulative[i + 1] - mass;
    }
  }

  /** The value below which lies the given share of the whole density. */
  quantile(share: number): number {
    return interpolate(this.cumulative, this.edges, (1 - share) * this.cumulative[0]);
  }

  /** The same for the density cut to [min, max]. */
  quantileBetween(share: number, min: number, max: number): number {
    const below = interpolate(this.edges, this.cumulative, min);
    const above = interpolate(this.edges, this.cumulative, max);
    return clamp(interpolate(this.cumulative, this.edges, below + share * (above - below)), min, max);
  }
}

/** Linear between the points, and constant outside them. */
function interpolate(from: Float64Array, to: Float64Array, value: number): number {
  const i = findInterval(from, value);
  const width = from[i + 1] - from[i];
  return width > 0 ? to[i] + clamp((value - from[i]) / width, 0, 1) * (to[i + 1] - to[i]) : to[i];
}
