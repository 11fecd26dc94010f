import { ELECTRON_MASS } from "./constants.js";

export type Polarization = "transverse" | "longitudinal";
export type DiffractiveMode = "coherent" | "incoherent";

export const PDG = Object.freeze({
  electron: 11,
  photon: 22,
  pomeron: 990,
  neutron: 2112,
  proton: 2212,
  dissociatedProton: 9902210,
});

/** The diffractively produced particle: a vector meson, or the photon of DVCS. Mass and width in GeV. */
export interface Meson {
  readonly id: number;
  readonly name: string;
  readonly mass: number;
  readonly width: number;
}

export const MESONS: Readonly<Record<number, Meson>> = Object.freeze({
  22: { id: 22, name: "gamma", mass: 0, width: 0 },
  113: { id: 113, name: "rho", mass: 0.77526, width: 0.1491 },
  223: { id: 223, name: "omega", mass: 0.78266, width: 8.68e-3 },
  333: { id: 333, name: "phi", mass: 1.019461, width: 0.004249 },
  443: { id: 443, name: "J/psi", mass: 3.0969, width: 9.26e-5 },
  553: { id: 553, name: "Upsilon", mass: 9.4603, width: 5.4e-5 },
  100443: { id: 100443, name: "psi(2S)", mass: 3.6861, width: 2.94e-4 },
  100553: { id: 100553, name: "Upsilon(2S)", mass: 10.0234, width: 3.2e-5 },
});

/** A decay product, by its positive PDG id. Mass in GeV. */
export interface Daughter {
  readonly id: number;
  readonly name: string;
  readonly antiName: string;
  readonly mass: number;
  readonly isLepton: boolean;
}

export const DAUGHTERS: Readonly<Record<number, Daughter>> = Object.freeze({
  11: { id: 11, name: "e-", antiName: "e+", mass: ELECTRON_MASS, isLepton: true },
  13: { id: 13, name: "mu-", antiName: "mu+", mass: 0.1056583755, isLepton: true },
  211: { id: 211, name: "pi+", antiName: "pi-", mass: 0.13957039, isLepton: false },
  321: { id: 321, name: "K+", antiName: "K-", mass: 0.493677, isLepton: false },
});

/** A neutral hadron that stays undecayed. Mass in GeV. */
export type Neutral = Pick<Daughter, "id" | "name" | "mass">;

export const NEUTRAL_PION: Neutral = Object.freeze({ id: 111, name: "pi0", mass: 0.1349768 });
export const SHORT_KAON: Neutral = Object.freeze({ id: 310, name: "K_S0", mass: 0.497611 });
export const LONG_KAON: Neutral = Object.freeze({ id: 130, name: "K_L0", mass: 0.497611 });
export const NEUTRALS: Readonly<Record<number, Neutral>> = Object.freeze({
  [NEUTRAL_PION.id]: NEUTRAL_PION,
  [SHORT_KAON.id]: SHORT_KAON,
  [LONG_KAON.id]: LONG_KAON,
});

/** The PDG code 10LZZZAAAI of a nucleus; a lone nucleon has its own, and A = 0 is the photon. */
export function nucleusPdgId(Z: number, A: number): number {
  if (A === 0) return PDG.photon;
  if (A === 1) return Z === 1 ? PDG.proton : PDG.neutron;
  return 1_000_000_000 + 10_000 * Z + 10 * A;
}

/** The inverse of `nucleusPdgId`; undefined for anything but a nucleon or a nucleus. */
export function nucleonNumbers(pdgId: number): { Z: number; A: number } | undefined {
  if (pdgId === PDG.proton) return { Z: 1, A: 1 };
  if (pdgId === PDG.neutron) return { Z: 0, A: 1 };
  if (pdgId < 1_000_000_000) return undefined;
  return { Z: Math.floor(pdgId / 10_000) % 1000, A: Math.floor(pdgId / 10) % 1000 };
}
