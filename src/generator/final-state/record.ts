import type { BreakupProduct } from "../../nucleus/breakup/cascade.js";
import { nuclearMass } from "../../nucleus/masses.js";
import { FourVector } from "../../physics/four-vector.js";
import { type Daughter, PDG } from "../../physics/particles.js";
import type { AxialMomentum, Beam } from "../beam.js";
import { LINE, type Particle, STATUS } from "../event.js";

const lines = (...indices: number[]): readonly number[] => Object.freeze(indices);

/** The parents and daughters of the Users Guide's record, which lists the pomeron's parent twice. */
const NONE = lines();
const OF_EMITTER = lines(LINE.emitter);
const OF_PHOTON = lines(LINE.photon);
const OF_MESON = lines(LINE.meson);
const OF_RECOIL = lines(LINE.recoil);
const POMERON_PARENTS = lines(LINE.photon, LINE.photon);
const RECOIL_PARENTS = lines(LINE.target, LINE.pomeron);
const EMITTER_DAUGHTERS = lines(LINE.scattered, LINE.photon);
const PHOTON_DAUGHTERS = lines(LINE.meson, LINE.pomeron);
const MESON_DAUGHTERS = lines(LINE.recoil + 1, LINE.recoil + 2);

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

export function scatteredLine(emitter: Particle, photon: FourVector): Particle {
  const p = emitter.p.minus(photon);
  const whole = emitter.wholeMomentum === emitter.p ? p : emitter.wholeMomentum.minus(photon);
  return line(LINE.scattered, emitter.pdgId, STATUS.final, OF_EMITTER, NONE, emitter.generatedMass, p, whole);
}

export function photonLine(p: FourVector, Q2: number): Particle {
  return line(LINE.photon, PDG.photon, STATUS.intermediate, OF_EMITTER, PHOTON_DAUGHTERS, -Math.sqrt(Q2), p, p);
}

export function mesonLine(pdgId: number, p: FourVector, mass: number, decays: boolean): Particle {
  const status = decays ? STATUS.intermediate : STATUS.final;
  return line(LINE.meson, pdgId, status, OF_PHOTON, decays ? MESON_DAUGHTERS : NONE, mass, p, p);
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
  return line(LINE.recoil, target.pdgId, status, RECOIL_PARENTS, NONE, target.generatedMass + excitation, p, whole);
}

/** @param which 0 for the particle, and 1 for its antiparticle */
export function daughterLine(which: number, { id, mass }: Daughter, p: FourVector): Particle {
  return line(MESON_DAUGHTERS[which], which === 0 ? id : -id, STATUS.final, OF_MESON, NONE, mass, p, p);
}

/** Boosts the products with the whole recoiling nucleus, and appends them as its daughters. */
export function addBreakupProducts(particles: Particle[], products: readonly BreakupProduct[]): void {
  const recoil = particles[LINE.recoil];
  particles[LINE.recoil] = { ...recoil, daughters: products.map((_, i) => particles.length + i) };
  for (const { Z, A, pdgId, p } of products) {
    const whole = p.fromRestFrameOf(recoil.wholeMomentum, recoil.generatedMass);
    const perNucleon = A > 1 ? whole.times(1 / A) : whole;
    particles.push(line(particles.length, pdgId, STATUS.final, OF_RECOIL, NONE, nuclearMass(Z, A), perNucleon, whole));
  }
}
