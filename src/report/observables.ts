import { type Event, LINE } from "../generator/event.js";
import { FourVector } from "../physics/four-vector.js";
import { PDG } from "../physics/particles.js";
import { DECAY_CELLS, type Observable } from "./binning.js";

/**
 * The azimuth of the decay from the meson's p_T, folded into [0, π/2], in the rest frame that is reached by a boost
 * along z and then along p_T. It is that of the first daughter; of three daughters, that of their plane's normal.
 */
export function decayAzimuth({ particles }: Pick<Event, "particles">): number {
  const { p, generatedMass: mass, daughters } = particles[LINE.meson];
  const transverseMass = Math.sqrt(mass * mass + p.px * p.px + p.py * p.py);
  const atRest = (daughter: number): FourVector =>
    particles[daughters[daughter]].p
      .toRestFrameOf(new FourVector(0, 0, p.pz, p.E), transverseMass)
      .toRestFrameOf(new FourVector(p.px, p.py, 0, transverseMass), mass);
  const a = atRest(0);
  const b = daughters.length === 3 ? atRest(1) : undefined;
  const x = b ? a.py * b.pz - a.pz * b.py : a.px;
  const y = b ? a.pz * b.px - a.px * b.pz : a.py;
  return Math.atan2(Math.abs(y * p.px - x * p.py), Math.abs(x * p.px + y * p.py));
}

function decayCell(event: Event): number {
  const { ptStep, azimuthBins } = DECAY_CELLS;
  const azimuthBin = Math.min(azimuthBins - 1, Math.floor((azimuthBins * decayAzimuth(event)) / (Math.PI / 2)));
  return azimuthBins * Math.floor(event.particles[LINE.meson].p.pt / ptStep) + azimuthBin;
}

/** Not a number where the target is a proton, whose neutron is not one of a breakup. */
function breakupNeutrons({ particles }: Event): number {
  if (particles[LINE.target].pdgId === PDG.proton) return Number.NaN;
  return particles[LINE.recoil].daughters.reduce((count, i) => count + Number(particles[i].pdgId === PDG.neutron), 0);
}

export const VALUE_OF: Readonly<Record<Observable, (event: Event) => number>> = Object.freeze({
  forwardT: (event) => -event.t,
  wholeT: (event) => -event.t,
  Q2: (event) => event.Q2,
  W: (event) => event.W,
  xpom: (event) => event.xpom,
  rapidity: (event) => event.particles[LINE.meson].p.rapidity,
  mass: (event) => event.particles[LINE.meson].generatedMass,
  dissociationMass: (event) => event.dissociationMass,
  neutrons: breakupNeutrons,
  pt2: (event) => event.particles[LINE.meson].p.pt ** 2,
  decayCell,
  neutronsAlongPlusZ: (event) => event.forwardNeutrons[0],
  neutronsAlongMinusZ: (event) => event.forwardNeutrons[1],
  sidesWithNeutrons: ({ forwardNeutrons }) => Math.sign(forwardNeutrons[0]) + Math.sign(forwardNeutrons[1]),
});
