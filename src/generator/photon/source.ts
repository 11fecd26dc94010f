import type { PhasePoint } from "../../amplitudes/source.js";
import type { MutableInterval } from "../../numerics/interval.js";
import type { RandomStream } from "../../numerics/random.js";
import type { Beam } from "../beam.js";

/** Photons per dQ² dW², or per dW² where Q² is not integrated over. */
export class Flux {
  transverse = Number.NaN;
  longitudinal = Number.NaN;
}

/** The emitted photon, with the emitter along −z. Momenta in GeV. */
export class Photon {
  Q2 = Number.NaN;
  pt = Number.NaN;
  /** E + pz */
  plus = Number.NaN;
  /** E − pz */
  minus = Number.NaN;
  /** ε = Γ_L/Γ_T, its degree of linear polarisation. */
  polarization = Number.NaN;
}

/** What emits the photons: an electron, or a hadron in an ultra-peripheral collision. */
export interface PhotonSource {
  readonly emitter: Beam;
  readonly target: Beam;
  /** Per nucleon, in GeV². */
  readonly s: number;
  readonly largestW2: number;
  /** False when amplitudes are taken at Q² = 0, and the virtuality is drawn only for the final state. */
  readonly spansQ2: boolean;
  /** The Q² that the emitter can give at this excess, W² − m_p². */
  Q2Limits(excess: number, limits: MutableInterval): void;
  /** The largest W² − m_p² that it can give at this Q². */
  largestExcess(Q2: number): number;
  flux(point: Readonly<PhasePoint>, flux: Flux): void;
  /** What stands in for the flux when it is switched off. */
  unitFlux(point: Readonly<PhasePoint>, flux: Flux): void;
  emit(point: Readonly<PhasePoint>, random: RandomStream, photon: Photon): void;
}
