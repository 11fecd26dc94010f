import { X_STRETCH } from "../amplitudes/computed-source.js";
import { COMPUTED_COVERAGE } from "../amplitudes/coverage.js";
import { DipoleWeights } from "../amplitudes/dipole-weights.js";
import { ProtonResponse } from "../amplitudes/proton-response.js";
import { inclusiveOverlap } from "../dipole/overlap.js";
import { knotOf, type ModelParameters } from "../dipole/parameters.js";
import { type Flavour, flavoursOf } from "../dipole/vertex.js";
import type { LongStart } from "../generator/amplitude-plan.js";
import { spanOf } from "../numerics/interval.js";
import { JoinedAxis } from "../numerics/joined-axis.js";
import { blend, type Matrix } from "../numerics/matrix.js";
import { dot } from "../numerics/quadrature.js";
import { Stencil } from "../numerics/stretched-axis.js";
import { ALPHA_EM } from "../physics/constants.js";
import type { Measurement } from "./measurement.js";
import { checkWithin } from "./reach.js";
import { remembered } from "./remembered.js";

/** The mass is that of the fits to inclusive data, not that in the Υ. */
const BOTTOM: Flavour = { mass: 4.75, charge2: 1 / 9 };
const CHARM_CHARGE2 = 4 / 9;
/** A flavour gives nothing from this x_f on. */
const LARGEST_X = 0.6;

/** The weight of each dipole size in σ_T, and in σ_L/Q, for quarks of one mass and unit charge. */
class PhotonWeights {
  readonly sizes: Float64Array;
  private readonly weights: DipoleWeights;
  private readonly byQ2 = new Map<number, Matrix>();

  constructor(mass: number) {
    this.weights = new DipoleWeights(inclusiveOverlap(mass), true);
    this.sizes = this.weights.sizes;
  }

  at(Q2: number): Matrix {
    return remembered(this.byQ2, Q2, () => this.weights.at(this.weights.overlapsAt([Q2]), 0));
  }
}

/** σ_p in GeV⁻² of each size, as a function of x. */
function dipoleCrossSections(
  { dipole }: ModelParameters,
  sizes: Float64Array,
  xs: readonly number[],
): (x: number) => Float64Array {
  const { min, max } = spanOf(xs);
  const range = { min: Math.min(LARGEST_X / 2, min), max: Math.min(LARGEST_X, max) };
  const axis = new JoinedAxis(range, X_STRETCH, knotOf(dipole));
  const proton = new ProtonResponse(dipole, sizes);
  const logarithms = Array.from(axis.nodes, (x) => proton.dipolesAt(x).crossSections.map(Math.log));
  const stencil = new Stencil();
  return (x: number): Float64Array =>
    blend(axis.locate(x, stencil).first, stencil.weights, (i) => logarithms[i]).map(Math.exp);
}

/** The reduced cross section of deep inelastic scattering, with all flavours or with charm alone. */
export class InclusivePredictor {
  private readonly byMass = new Map<number, PhotonWeights>();

  constructor(private readonly rows: readonly Measurement[]) {}

  static checkReach({ Q2, x }: Measurement): void {
    checkWithin("Q2", Q2, { min: 1e-3, max: COMPUTED_COVERAGE.Q2.max });
    checkWithin("x", x, COMPUTED_COVERAGE.xpom);
  }

  keyOf({ dipole, quarkMasses }: ModelParameters): string {
    return JSON.stringify([{ ...dipole, shadowing: undefined }, quarkMasses]);
  }

  *predict(parameters: ModelParameters): LongStart<number[]> {
    const all = [...flavoursOf(parameters.quarkMasses), BOTTOM];
    const charm = [{ mass: parameters.quarkMasses.charm, charge2: CHARM_CHARGE2 }];
    const parts = this.rows.map(({ observable, Q2, x }) =>
      (observable === "sigma_r" ? all : charm).map((flavour) => ({
        ...flavour,
        x: x * (1 + (4 * flavour.mass ** 2) / Q2),
      })),
    );
    // The sizes of a heavier quark are the first of these.
    const { sizes } = this.weightsOf(Math.min(...all.map(({ mass }) => mass)));
    const crossSectionsAt = dipoleCrossSections(
      parameters,
      sizes,
      parts.flat().map(({ x }) => x),
    );
    const predictions: number[] = [];
    for (const [row, { Q2, y }] of this.rows.entries()) {
      const longitudinalShare = 1 - (y * y) / (1 + (1 - y) ** 2);
      let sum = 0;
      for (const { mass, charge2, x } of parts[row]) {
        if (x >= LARGEST_X) continue;
        const weights = this.weightsOf(mass).at(Q2);
        const crossSections = crossSectionsAt(x);
        sum +=
          charge2 *
          (dot(weights.row(0), crossSections) + longitudinalShare * Math.sqrt(Q2) * dot(weights.row(1), crossSections));
      }
      predictions.push((Q2 * sum) / (4 * Math.PI ** 2 * ALPHA_EM));
      yield;
    }
    return predictions;
  }

  private weightsOf(mass: number): PhotonWeights {
    return remembered(this.byMass, mass, () => new PhotonWeights(mass));
  }
}
