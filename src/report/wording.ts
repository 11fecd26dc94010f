import type { Species } from "../generator/collision.js";
import type { Nucleus } from "../nucleus/nucleus.js";
import type { SettingValues } from "../settings/declaration.js";

const SYMBOLS: Readonly<Record<number, string>> = Object.freeze({ 22: "γ", 113: "ρ", 333: "φ", 443: "J/ψ", 553: "Υ" });
const PAIRS: Readonly<Record<number, string>> = Object.freeze({ 11: "e⁺e⁻", 13: "μ⁺μ⁻", 211: "π⁺π⁻", 321: "K⁺K⁻" });

export interface Unit {
  readonly name: string;
  readonly inNb: number;
}

const UNITS: readonly Unit[] = ["b", "mb", "μb", "nb", "pb", "fb"].map((name, i) => ({ name, inNb: 1e9 / 1000 ** i }));

/** The largest unit in which the cross section is at least 1. */
export function unitFor(nb: number): Unit {
  return UNITS.find(({ inNb }) => nb >= inNb) ?? UNITS[UNITS.length - 1];
}

export const mesonSymbol = (id: number): string => SYMBOLS[id];

export const withCommas = (count: number): string => count.toLocaleString("en-US");

function elementSymbol({ A, name }: Nucleus): string {
  return A === 2 ? "d" : name.replace(/\(.*/, "");
}

/** Such as "e + Au → e′ φ Au". */
export function reactionOf({ target, emitter }: Species, { vectorMesonId }: SettingValues): string {
  const hadron = elementSymbol(target);
  const [incoming, outgoing] = emitter ? [elementSymbol(emitter), elementSymbol(emitter)] : ["e", "e′"];
  return `${incoming} + ${hadron} → ${outgoing} ${mesonSymbol(vectorMesonId)} ${hadron}`;
}

export function beamsAndModel(settings: SettingValues): string {
  const { eBeamEnergy, hBeamEnergy, dipoleModel, dipoleModelParameterSet } = settings;
  return `${eBeamEnergy} × ${hBeamEnergy} GeV, ${dipoleModel} ${dipoleModelParameterSet}`;
}

export function decayOf(mesonId: number, daughterId: number): string | undefined {
  return daughterId === 0 ? undefined : `${mesonSymbol(mesonId)} → ${PAIRS[daughterId]}`;
}
