import { COMPUTED_COVERAGE } from "../amplitudes/coverage.js";
import { forwardScale } from "../amplitudes/kernel/layout.js";
import type { PhasePoint } from "../amplitudes/source.js";
import { SartreError } from "../errors.js";
import { dissociationScale } from "../generator/final-state/dissociation.js";
import { HadronField } from "../generator/photon/hadron-field.js";
import { survivalOf } from "../generator/photon/survival.js";
import type { Nucleus } from "../nucleus/nucleus.js";
import { gaussRule } from "../numerics/quadrature.js";
import { absTLimits, Kinematics } from "../physics/kinematics.js";
import type { Meson } from "../physics/particles.js";
import type { Measurement } from "./measurement.js";
import { checkWithin } from "./reach.js";
import { remembered } from "./remembered.js";

/** An observable of either polarisation is a sum of dσ/dt at such points, each with its weight. */
export interface Term extends Readonly<PhasePoint> {
  readonly weight: number;
}

/** Writes the measurements of one meson on one target as sums over dσ/dt. */
export class ExclusiveTerms {
  private readonly fields = new Map<number, HadronField>();

  constructor(
    private readonly nucleus: Nucleus,
    private readonly meson: Meson,
  ) {}

  /** Throws for a row that the model does not reach. */
  of(row: Measurement): Term[] {
    const isDissociative = row.diffractiveMode === "incoherent" && row.A === 1;
    const weight = isDissociative ? dissociationScale(row.maxDissociationMass) : 1;
    const terms = row.observable === "dsigma_dy" ? this.ofRapidity(row, weight) : this.ofPhoton(row, weight);
    if (terms.length === 0) throw new SartreError(`no ${this.meson.name} can be made at this point`);
    for (const { Q2, xpom } of terms) {
      checkWithin("Q2", Q2, COMPUTED_COVERAGE.Q2);
      checkWithin("x_P", xpom, COMPUTED_COVERAGE.xpom);
    }
    return terms;
  }

  private ofPhoton({ observable, Q2, W, t, tmin }: Measurement, weight: number): Term[] {
    if (observable !== "dsigma_dt") return this.overT(Q2, W * W, tmin, weight);
    checkWithin("t", t, COMPUTED_COVERAGE.t);
    return W * W > Kinematics.W2min(this.meson.mass) ? [this.termAt(Q2, W * W, t, weight)] : [];
  }

  /** Σ± k n(k) σ_T, with k = (M/2) e^(±y). */
  private ofRapidity({ beamEnergy, rapidity, tmin }: Measurement, weight: number): Term[] {
    const { nucleus } = this;
    const s = 4 * beamEnergy ** 2;
    const field = remembered(
      this.fields,
      s,
      () => new HadronField(nucleus, nucleus, s, survivalOf(nucleus, nucleus, s)),
    );
    return [rapidity, -rapidity].flatMap((y) => {
      const k = (this.meson.mass / 2) * Math.exp(y);
      const W2 = field.W2At(k);
      if (W2 > field.largestW2) return [];
      // As in a run, which ends at the largest x_P of the amplitudes.
      return this.overT(0, W2, tmin, weight * field.flux.spectrum(k)).filter(
        ({ xpom }) => xpom <= COMPUTED_COVERAGE.xpom.max,
      );
    });
  }

  /** From `tmin` to the kinematic limit, on nodes in Δ that follow the target's diffraction pattern. */
  private overT(Q2: number, W2: number, tmin: number, weight: number): Term[] {
    checkWithin("tmin", tmin, COMPUTED_COVERAGE.t);
    const { min, max } = absTLimits(Q2, W2, this.meson.mass);
    if (W2 <= Kinematics.W2min(this.meson.mass) || -tmin <= min) return [];
    const width = 2 * forwardScale(this.nucleus.shape);
    const { nodes, weights } = gaussRule(Math.sqrt(min), Math.sqrt(Math.min(max, -tmin)), width, 6);
    return Array.from(nodes, (delta, i) => this.termAt(Q2, W2, -delta * delta, weight * 2 * delta * weights[i]));
  }

  private termAt(Q2: number, W2: number, t: number, weight: number): Term {
    return { Q2, W2, t, xpom: Kinematics.xpomeron(t, Q2, W2, this.meson.mass), weight };
  }
}
