import type { Nucleus } from "../nucleus/nucleus.js";
import { ELECTRON_MASS, PROTON_MASS } from "../physics/constants.js";
import { PDG } from "../physics/particles.js";

/** A particle along the beam axis, in GeV. */
export interface AxialMomentum {
  readonly mass: number;
  readonly energy: number;
  readonly momentum: number;
  /** The light-cone component E + |p|. */
  readonly large: number;
}

export interface Beam {
  readonly pdgId: number;
  /** One nucleon with the proton's mass, or the electron. */
  readonly unit: AxialMomentum;
  readonly whole: AxialMomentum;
}

function axial(energy: number, mass: number): AxialMomentum {
  const momentum = Math.sqrt((energy - mass) * (energy + mass));
  return { mass, energy, momentum, large: energy + momentum };
}

export function electronBeam(energy: number): Beam {
  const unit = axial(energy, ELECTRON_MASS);
  return { pdgId: PDG.electron, unit, whole: unit };
}

export function hadronBeam({ pdgId, A, mass }: Nucleus, energyPerNucleon: number): Beam {
  const unit = axial(energyPerNucleon, PROTON_MASS);
  return { pdgId, unit, whole: A === 1 ? unit : axial(A * energyPerNucleon, mass) };
}
