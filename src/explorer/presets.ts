import type { Choice } from "./choice.js";

const PRESET_FIELDS = ["emitter", "eBeamEnergy", "hBeamEnergy", "A", "Q2", "W", "luminosity"] as const;

/** The luminosities are the orders of magnitude of a running period, in nb⁻¹ of whole nuclei. */
const MACHINES: Readonly<Record<string, readonly (string | number)[]>> = {
  "EIC: e + Au": ["e", 18, 110, 197, 2, 60, 5e4],
  "EIC: e + p": ["e", 18, 275, 1, 2, 80, 1e7],
  "EIC: e + ³He": ["e", 10, 166, 3, 2, 60, 3e6],
  "HERA: e + p": ["e", 27.6, 920, 1, 0.1, 78, 5e5],
  "RHIC: Au + Au": [197, 100, 100, 197, 0, 25, 10],
  "LHC: Pb + Pb": [208, 2510, 2510, 208, 0, 125, 1],
  "LHC: Pb + p": [208, 2560, 6500, 1, 0, 160, 200],
  "LHC: O + O": [16, 2680, 2680, 16, 0, 130, 5],
};

export const PRESETS: Readonly<Record<string, Partial<Choice>>> = Object.freeze(
  Object.fromEntries(
    Object.entries(MACHINES).map(([name, row]) => [
      name,
      Object.fromEntries(PRESET_FIELDS.map((field, i) => [field, String(row[i])])),
    ]),
  ),
);

/** The name of the preset with these beams, if there is one. */
export function presetOf(choice: Choice): string | undefined {
  const beams = PRESET_FIELDS.slice(0, 4);
  return Object.keys(PRESETS).find((name) => beams.every((field) => PRESETS[name][field] === choice[field]));
}
