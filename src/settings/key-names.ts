import leven from "leven";
import { SartreError } from "../errors.js";
import { SETTING_KEYS, type SettingKey } from "./declaration.js";
import { shown } from "./validation.js";

// Keys of version 2 of the original Sartre.
const INCLUSIVE_KEYS = /^(?:beta(?:min|max|bins)|useInclusiveCrossSectionTables)$/i;
const NUMERICS_KEYS = /^(?:useFFT|nFFT|nThreads)$/i;

/** The key that `name` spells, in any letter case. */
export function findKey(name: string): SettingKey | undefined {
  const lower = name.toLowerCase();
  return SETTING_KEYS.find((key) => key.toLowerCase() === lower);
}

export function nearestName(name: string, known: readonly string[]): string {
  const lower = name.slice(0, 100).toLowerCase();
  // Relative to the length, or every short word would be nearest to A.
  const distances = known.map((key) => leven(lower, key.toLowerCase()) / Math.max(lower.length, key.length));
  return known[distances.indexOf(Math.min(...distances))];
}

/**
 * For a name that is none of our keys: the notice if it can be passed over safely. Otherwise it throws.
 * @param value as given, be it text or not
 */
export function noticeForForeignKey(name: string, value: unknown): string {
  const origin = `${name} is a key of the original Sartre's version 2`;
  const isSwitchedOff = INCLUSIVE_KEYS.test(name) && /^(?:false|no|off|none)$/i.test(String(value).trim());
  if (NUMERICS_KEYS.test(name) || isSwitchedOff) return `${origin}, and has no effect here.`;
  if (INCLUSIVE_KEYS.test(name)) throw new SartreError(`${origin}: inclusive diffraction is not modelled here`);
  throw new SartreError(`unknown key ${shown(name)}; the nearest known key is ${nearestName(name, SETTING_KEYS)}`);
}
