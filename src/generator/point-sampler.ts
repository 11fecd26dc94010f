import { EnvelopeSampler, type Overshoots } from "../numerics/envelope-sampler.js";
import type { RandomStream } from "../numerics/random.js";
import { type DifferentialCrossSection, PART } from "./differential.js";
import type { Tabulation } from "./integrator.js";

/** Draws points in phase space from a tabulated cross section. */
export class PointSampler {
  /** In nb, by `PART`. */
  readonly integrals: Float64Array;
  /** It stays at the last point drawn. */
  readonly integrand: DifferentialCrossSection;
  private readonly envelope: EnvelopeSampler;

  /** Undefined where the cross section is zero. */
  static of(tabulation: Tabulation | undefined, overshoots: Overshoots): PointSampler | undefined {
    return tabulation?.grid.integrals().some((part) => part > 0) ? new PointSampler(tabulation, overshoots) : undefined;
  }

  private constructor({ integrand, grid }: Tabulation, overshoots: Overshoots) {
    this.integrals = grid.integrals();
    this.integrand = integrand;
    this.envelope = new EnvelopeSampler(integrand, grid, overshoots);
  }

  /** Draws a point, and returns the `PART` that it belongs to. */
  draw(random: RandomStream): number {
    const { parts } = this.integrand;
    const density = this.envelope.draw(random);
    let part = 0;
    for (let rest = density * random.uniform() - parts[0]; rest > 0 && part < PART.count - 1; ) rest -= parts[++part];
    return part;
  }
}
