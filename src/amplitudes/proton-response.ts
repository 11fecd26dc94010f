import { createScattering, type NucleonScattering } from "../dipole/nucleon-scattering.js";
import type { ModelParameters } from "../dipole/parameters.js";
import { hankelWeights } from "../numerics/hankel.js";
import { addScaled, Matrix, multiplyTransposed } from "../numerics/matrix.js";
import { gaussRule, type Quadrature } from "../numerics/quadrature.js";

/** The dipoles of every size, at one x. */
export interface Dipoles {
  readonly x: number;
  readonly strengths: Float64Array;
  /** σ_p in GeV⁻². */
  readonly crossSections: Float64Array;
  /** dσ/d²b on a proton, by size and impact parameter. */
  readonly profiles: Matrix;
}

/** F(r, x, Δ) in GeV⁻² as a function of Δ, with a row for each x and a column for each size. */
export type Response = (delta: number) => Matrix;

/** Impact parameters in GeV⁻¹ across a nucleon. The panels are narrower for bCGC, whose two branches meet within one. */
export function nucleonRule({ model, nucleonSlope }: { model: string; nucleonSlope: number }): Quadrature {
  const width = Math.sqrt(nucleonSlope);
  return gaussRule(0, 8 * width, model === "bCGC" ? width / 3 : width, 10);
}

export class ProtonResponse {
  private readonly scattering: NucleonScattering;
  private readonly rule: Quadrature;

  constructor(
    private readonly parameters: ModelParameters["dipole"],
    sizes: Float64Array,
  ) {
    this.scattering = createScattering(parameters, sizes);
    this.rule = nucleonRule(parameters);
  }

  dipolesAt(x: number): Dipoles {
    const strengths = this.scattering.strengthsAt(x);
    const radii = this.rule.nodes;
    const profiles = new Matrix(strengths.length, radii.length);
    for (let i = 0; i < strengths.length; i++) {
      for (let j = 0; j < radii.length; j++) {
        profiles.values[i * radii.length + j] = 2 * this.scattering.amplitude(strengths[i], x, radii[j] * radii[j]);
      }
    }
    const crossSections = multiplyTransposed(profiles, Matrix.fromRows([hankelWeights(this.rule, 0)])).values;
    return { x, strengths, crossSections, profiles };
  }

  /** The response at each of the given Δ. */
  transform(dipoles: readonly Dipoles[], deltas: ArrayLike<number>): Matrix[] {
    const hankel = Matrix.fromRows(Array.from(deltas, (delta) => hankelWeights(this.rule, delta)));
    const byX = dipoles.map(({ profiles }) => multiplyTransposed(hankel, profiles));
    return Array.from(deltas, (_, index) => Matrix.fromRows(byX.map((transforms) => transforms.row(index))));
  }

  /** For bSat, the response to 2κT, from which λ_skew comes. The other models take λ_real in its place. */
  unsaturated(dipoles: readonly Dipoles[]): Response | undefined {
    const { model, nucleonSlope } = this.parameters;
    if (model !== "bSat") return undefined;
    const strengths = Matrix.fromRows(dipoles.map((atX) => atX.strengths));
    return (delta: number): Matrix => {
      const factor = 2 * Math.exp((-nucleonSlope * delta * delta) / 2);
      const response = new Matrix(strengths.rows, strengths.columns);
      addScaled(response.values, strengths.values, factor);
      return response;
    };
  }
}
