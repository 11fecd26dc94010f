import { SartreError } from "../../errors.js";
import { DAUGHTERS, LONG_KAON, MESONS, NEUTRAL_PION, PDG, SHORT_KAON } from "../../physics/particles.js";
import type { SettingValues } from "../../settings/declaration.js";

export interface DecayProduct {
  readonly id: number;
  readonly name: string;
  /** GeV */
  readonly mass: number;
}

export interface DecayMode {
  /** In the order of the record, in which the charged ones come first. */
  readonly products: readonly DecayProduct[];
  readonly isCharged: boolean;
  readonly isLeptonic: boolean;
  /** The products' summed mass in GeV. */
  readonly threshold: number;
  /** Undefined where none has been measured. */
  readonly branchingRatio: number | undefined;
}

type DecayChoice = Pick<SettingValues, "decayDaughterId" | "vectorMesonId">;

const OMEGA_ID = 223;
const PHI_ID = 333;
const PION_ID = 211;
const RADIAL_EXCITATIONS: readonly number[] = [100443, 100553];

/** By meson, then by daughter (Particle Data Group). */
const BRANCHING_RATIOS: Readonly<Record<number, Readonly<Record<number, number>>>> = {
  113: { 11: 4.72e-5, 13: 4.55e-5, 211: 1 },
  223: { 11: 7.38e-5, 13: 7.4e-5, 211: 0.892 },
  333: { 11: 2.979e-4, 13: 2.85e-4, 211: 7.3e-5, 310: 0.339, 321: 0.491 },
  443: { 11: 0.05971, 13: 0.05961, 211: 1.47e-4, 321: 2.86e-4 },
  553: { 11: 0.0239, 13: 0.0248 },
  100443: { 11: 7.93e-3, 13: 8.0e-3 },
  100553: { 11: 0.0191, 13: 0.0193 },
};

function productsOf({ decayDaughterId, vectorMesonId }: DecayChoice): DecayProduct[] {
  if (decayDaughterId === SHORT_KAON.id) return [SHORT_KAON, LONG_KAON];
  const { id, name, antiName, mass } = DAUGHTERS[Math.abs(decayDaughterId)];
  const pair = [
    { id, name, mass },
    { id: -id, name: antiName, mass },
  ];
  if (decayDaughterId < 0) pair.reverse();
  return vectorMesonId === OMEGA_ID && id === PION_ID ? [...pair, NEUTRAL_PION] : pair;
}

/** Undefined without a decay. */
export function decayModeOf(choice: DecayChoice): DecayMode | undefined {
  const id = Math.abs(choice.decayDaughterId);
  if (id === 0) return undefined;
  const products = productsOf(choice);
  return {
    products,
    isCharged: id !== SHORT_KAON.id,
    isLeptonic: DAUGHTERS[id]?.isLepton ?? false,
    threshold: products.reduce((sum, { mass }) => sum + mass, 0),
    branchingRatio: BRANCHING_RATIOS[choice.vectorMesonId]?.[id],
  };
}

export const productNames = ({ products }: DecayMode): string => products.map(({ name }) => name).join(" ");

function objectionTo({ products, threshold, isLeptonic }: DecayMode, mesonId: number): string | undefined {
  const { name, mass } = MESONS[mesonId];
  if (mesonId === PDG.photon) return "is closed: the photon of DVCS is real, and has no mass";
  if (mass <= threshold) return `is closed: the ${name} weighs ${mass} GeV, and the pair ${threshold.toFixed(4)} GeV`;
  if (products[0] === SHORT_KAON && mesonId !== PHI_ID) return `is for the phi alone, not for the ${name}`;
  if (RADIAL_EXCITATIONS.includes(mesonId) && !isLeptonic)
    return `is not available: the ${name} decays to leptons, 11 or 13`;
  return undefined;
}

export function checkDecay(choice: DecayChoice): void {
  const mode = decayModeOf(choice);
  const objection = mode && objectionTo(mode, choice.vectorMesonId);
  if (!objection) return;
  throw new SartreError(
    `The decay to ${productNames(mode)} (decayDaughterId or userInt = ${choice.decayDaughterId}) ${objection}.`,
    { keys: ["decayDaughterId", "userInt", "vectorMesonId"] },
  );
}
