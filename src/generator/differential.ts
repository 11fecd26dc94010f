import { type AmplitudeSource, Moments, type PhasePoint } from "../amplitudes/source.js";
import type { CubeIntegrand } from "../numerics/cube-grid.js";
import { MESONS, PDG } from "../physics/particles.js";
import type { SettingValues } from "../settings/declaration.js";
import { Corrections } from "./corrections.js";
import { dissociationScale, fitsDissociation } from "./final-state/dissociation.js";
import type { PhaseSpace } from "./phase-space.js";
import { Flux } from "./photon/source.js";
import type { CrossSections } from "./run-info.js";

/** The index of a part of the cross section is the sum of these. */
export const PART = Object.freeze({ longitudinal: 1, incoherent: 2, count: 4 });

/** @param integrals by channel, and then by `PART` */
export function addUp(integrals: readonly (Float64Array | undefined)[]): CrossSections {
  const parts = Array.from({ length: PART.count }, (_, part) =>
    integrals.reduce((sum, own) => sum + (own?.[part] ?? 0), 0),
  );
  const coherent = parts[0] + parts[PART.longitudinal];
  const incoherent = parts[PART.incoherent] + parts[PART.incoherent + PART.longitudinal];
  return Object.freeze({
    total: coherent + incoherent,
    coherent,
    incoherent,
    transverse: parts[0] + parts[PART.incoherent],
    longitudinal: parts[PART.longitudinal] + parts[PART.incoherent + PART.longitudinal],
  });
}

/** A factor on the cross section, from 0 to 1. */
export interface Damping {
  at(point: Readonly<PhasePoint>): number;
}

/** Γ_T dσ_T/dt + Γ_L dσ_L/dt in nb, as a density on the unit cube of a phase space. */
export class DifferentialCrossSection implements CubeIntegrand {
  readonly parts = new Float64Array(PART.count);
  /** σ_L/σ_T at the last point. */
  ratioLT = Number.NaN;
  private readonly corrections: Corrections;
  private readonly appliesFlux: boolean;
  private readonly coherentWeight: number;
  private readonly incoherentWeight: number;
  private readonly isProton: boolean;
  private readonly mesonMass: number;
  private readonly transverse = new Moments();
  private readonly longitudinal = new Moments();
  private readonly flux = new Flux();

  constructor(
    readonly space: PhaseSpace,
    private readonly amplitudes: AmplitudeSource,
    values: SettingValues,
    private readonly damping?: Damping,
  ) {
    this.corrections = new Corrections(values, amplitudes.hasLambda);
    this.appliesFlux = values.applyPhotonFlux;
    this.coherentWeight = values.diffractiveMode === "incoherent" ? 0 : 1;
    this.isProton = space.source.target.pdgId === PDG.proton;
    this.mesonMass = MESONS[values.vectorMesonId].mass;
    const scale = this.isProton ? dissociationScale(values.maxDissociationMass) : 1;
    this.incoherentWeight = values.diffractiveMode === "coherent" ? 0 : scale;
  }

  evaluate(u0: number, u1: number, u2: number): number {
    const { space, parts, transverse, longitudinal, flux, corrections } = this;
    let jacobian = space.place(u0, u1, u2);
    if (this.damping && jacobian > 0) jacobian *= this.damping.at(space.point);
    if (jacobian === 0) {
      parts.fill(0);
      return 0;
    }
    this.amplitudes.evaluate(space.point, transverse, longitudinal);
    if (this.appliesFlux) space.source.flux(space.point, flux);
    else space.source.unitFlux(space.point, flux);

    const transverseFactor = corrections.factor(transverse);
    const longitudinalFactor = corrections.factor(longitudinal);
    const coherentT = this.coherentWeight * transverseFactor * transverse.mean * transverse.mean;
    const coherentL = this.coherentWeight * longitudinalFactor * longitudinal.mean * longitudinal.mean;
    const isClosed = this.isProton && transverse.variance > 0 && !fitsDissociation(space.point, this.mesonMass);
    const incoherentWeight = isClosed ? 0 : this.incoherentWeight;
    const incoherentT = incoherentWeight * transverseFactor * transverse.variance;
    const incoherentL = incoherentWeight * longitudinalFactor * longitudinal.variance;
    this.ratioLT = coherentT + incoherentT > 0 ? (coherentL + incoherentL) / (coherentT + incoherentT) : 0;
    parts[0] = jacobian * flux.transverse * coherentT;
    parts[1] = jacobian * flux.longitudinal * coherentL;
    parts[2] = jacobian * flux.transverse * incoherentT;
    parts[3] = jacobian * flux.longitudinal * incoherentL;
    const total = parts[0] + parts[1] + parts[2] + parts[3];
    if (!(total >= 0 && total < Infinity))
      throw new Error(`The cross section is ${total} at ${JSON.stringify(space.point)}`);
    return total;
  }
}
