import type { BreakupProduct } from "../../nucleus/breakup/cascade.js";
import { nuclearMass } from "../../nucleus/masses.js";
import { FourVector } from "../../physics/four-vector.js";
import { PDG } from "../../physics/particles.js";
import type { AxialMomentum, Beam } from "../beam.js";
import { LINE, type Particle, STATUS } from "../particle.js";
import type { DecayProduct } from "./decay-modes.js";

const lines = (...indices: number[]): readonly number[] => Object.freeze(indices);

/** The parents and daughters of the Users Guide's record, which lists the pomeron's parent twice. */
const NONE = lines();
const OF_EMITTER = lines(LINE.emitter);
const OF_SCATTERED = lines(LINE.scattered);
const OF_PHOTON = lines(LINE.photon);
const OF_MESON = lines(LINE.meson);
const OF_RECOIL = lines(LINE.recoil);
const POMERON_PARENTS = lines(LINE.photon, LINE.photon);
const RECOIL_PARENTS = lines(LINE.target, LINE.pomeron);
const EMITTER_DAUGHTERS = lines(LINE.scattered, LINE.photon);
const PHOTON_DAUGHTERS = lines(LINE.meson, LINE.pomeron);
const TWO_DAUGHTERS = lines(LINE.recoil + 1, LINE.recoil + 2);
const THREE_DAUGHTERS = lines(...TWO_DAUGHTERS, LINE.recoil + 3);

function line(
  index: number,
  pdgId: number,
  status: number,
  parents: readonly number[],
  daughters: readonly number[],
  generatedMass: number,
  p: FourVector,
  wholeMomentum: FourVector,
): Particle {
  return { index, pdgId, status, parents, daughters, p, wholeMomentum, generatedMass };
}

function alongAxis({ energy, momentum }: AxialMomentum, direction: number): FourVector {
  return new FourVector(0, 0, direction * momentum, energy);
}

function beamLine(index: number, daughters: readonly number[], beam: Beam, direction: number): Particle {
  const p = alongAxis(beam.unit, direction);
  const whole = beam.whole === beam.unit ? p : alongAxis(beam.whole, direction);
  return line(index, beam.pdgId, STATUS.beam, NONE, daughters, beam.whole.mass, p, whole);
}

export function emitterLine(beam: Beam, direction: number): Particle {
  return beamLine(LINE.emitter, EMITTER_DAUGHTERS, beam, direction);
}

export function targetLine(beam: Beam, direction: number): Particle {
  return beamLine(LINE.target, OF_RECOIL, beam, direction);
}

/** The same beam line in objects of its own. */
export function copyOfBeam({ index, pdgId, daughters, generatedMass, p, wholeMomentum }: Particle): Particle {
  const own = p.times(1);
  return line(
    index,
    pdgId,
    STATUS.beam,
    NONE,
    daughters,
    generatedMass,
    own,
    wholeMomentum === p ? own : wholeMomentum.times(1),
  );
}

export function scatteredLine(emitter: Particle, photon: FourVector): Particle {
  const p = emitter.p.minus(photon);
  const whole = emitter.wholeMomentum === emitter.p ? p : emitter.wholeMomentum.minus(photon);
  return line(LINE.scattered, emitter.pdgId, STATUS.final, OF_EMITTER, NONE, emitter.generatedMass, p, whole);
}

export function photonLine(p: FourVector, Q2: number): Particle {
  return line(LINE.photon, PDG.photon, STATUS.intermediate, OF_EMITTER, PHOTON_DAUGHTERS, -Math.sqrt(Q2), p, p);
}

export function mesonLine(pdgId: number, p: FourVector, mass: number, daughterCount: number): Particle {
  if (daughterCount === 0) return line(LINE.meson, pdgId, STATUS.final, OF_PHOTON, NONE, mass, p, p);
  const daughters = daughterCount === 2 ? TWO_DAUGHTERS : THREE_DAUGHTERS;
  return line(LINE.meson, pdgId, STATUS.intermediate, OF_PHOTON, daughters, mass, p, p);
}

export function pomeronLine(p: FourVector, t: number): Particle {
  return line(LINE.pomeron, PDG.pomeron, STATUS.intermediate, POMERON_PARENTS, OF_RECOIL, -Math.sqrt(-t), p, p);
}

export function recoilLine(
  target: Particle,
  transfer: FourVector,
  excitation: number,
  isIncoherent: boolean,
): Particle {
  const p = target.p.plus(transfer);
  const whole = target.wholeMomentum === target.p ? p : target.wholeMomentum.plus(transfer);
  const status = isIncoherent ? STATUS.intermediate : STATUS.final;
  const pdgId = isIncoherent && target.pdgId === PDG.proton ? PDG.dissociatedProton : target.pdgId;
  return line(LINE.recoil, pdgId, status, RECOIL_PARENTS, NONE, target.generatedMass + excitation, p, whole);
}

export function daughterLine(which: number, { id, mass }: DecayProduct, p: FourVector): Particle {
  return line(LINE.recoil + 1 + which, id, STATUS.final, OF_MESON, NONE, mass, p, p);
}

/** A product of a nucleus or of a dissociated proton, in the rest frame of that. Pions and photons have A = 0. */
export interface Product extends Pick<BreakupProduct, "Z" | "A" | "pdgId" | "p"> {
  /** GeV; absent for a photon, a nucleon or a nucleus. */
  readonly mass?: number;
}

/** Boosts the products with the whole `system` of that `mass`, and appends them as the daughters of a line. */
export function addBreakupProducts(
  particles: Particle[],
  products: readonly Product[],
  parentLine: number = LINE.recoil,
  system: FourVector = particles[parentLine].wholeMomentum,
  mass: number = particles[parentLine].generatedMass,
): void {
  const parent = particles[parentLine];
  const parents = parentLine === LINE.recoil ? OF_RECOIL : OF_SCATTERED;
  const daughters: number[] = [];
  for (const product of products) {
    const { Z, A, pdgId } = product;
    const whole = product.p.fromRestFrameOf(system, mass);
    const perNucleon = A > 1 ? whole.times(1 / A) : whole;
    const index = particles.length;
    daughters.push(index);
    particles.push(
      line(index, pdgId, STATUS.final, parents, NONE, product.mass ?? nuclearMass(Z, A), perNucleon, whole),
    );
  }
  const { pdgId, generatedMass, p, wholeMomentum } = parent;
  particles[parentLine] = line(
    parentLine,
    pdgId,
    STATUS.intermediate,
    parent.parents,
    daughters,
    generatedMass,
    p,
    wholeMomentum,
  );
}
