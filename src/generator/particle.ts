import type { FourVector } from "../physics/four-vector.js";

/** The fixed lines of the record. The meson's daughters follow from line 7, and other products after them. */
export const LINE = Object.freeze({ emitter: 0, target: 1, scattered: 2, photon: 3, meson: 4, pomeron: 5, recoil: 6 });

export const STATUS = Object.freeze({ final: 1, intermediate: 2, beam: 4 });

export interface Particle {
  readonly index: number;
  readonly pdgId: number;
  /** 4 for a beam, 2 for a virtual or decayed particle, 1 for a final one. */
  readonly status: number;
  readonly parents: readonly number[];
  readonly daughters: readonly number[];
  /** For a nucleus, the momentum per nucleon. */
  readonly p: FourVector;
  /** For a nucleus, the momentum of the whole; otherwise `p`. */
  readonly wholeMomentum: FourVector;
  /** The true mass in GeV of the whole particle, excitation included; negative when spacelike. */
  readonly generatedMass: number;
}
