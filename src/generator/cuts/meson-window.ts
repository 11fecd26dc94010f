import { type Interval, intersect, UNBOUNDED } from "../../numerics/interval.js";
import { MESONS } from "../../physics/particles.js";
import type { SettingValues } from "../../settings/declaration.js";
import { decayModeOf } from "../final-state/decay-modes.js";
import { lineShapeOf } from "../final-state/line-shape.js";
import type { Cuts } from "./cuts.js";

/** What every meson has whose event passes the cuts. Masses in GeV. */
export interface MesonWindow {
  readonly rapidity: Interval;
  readonly lightest: number;
  readonly heaviest: number;
  readonly leastTransverseMass: number;
}

/** Each step gives a valid limit, and a tighter one. */
const STEPS = 8;

/**
 * The least rapidity of a meson whose two daughters of this mass lie above `eta`. It lies between theirs, which are
 * nearer to 0 than their η. For η > 0, β_z ≥ tanh η · Σ|p|/E, and Σ|p| is least with one daughter at rest.
 */
function leastRapidity(eta: number, mass: number, leastPt: number, leastTransverseMass: number): number {
  if (eta <= 0) return eta;
  let rapidity = Math.asinh((Math.sinh(eta) * leastPt) / Math.hypot(leastPt, mass)) || 0;
  for (let step = 0; step < STEPS; step++) {
    const speed2 = Math.max(0, 1 - (2 * mass) / (leastTransverseMass * Math.cosh(rapidity)));
    rapidity = Math.max(rapidity, Math.atanh(Math.tanh(eta) * Math.sqrt(speed2)));
  }
  return rapidity;
}

export function mesonWindow(cuts: Cuts, values: SettingValues): MesonWindow {
  const { rapidity = UNBOUNDED, daughterEta, daughterPtMin = 0 } = cuts;
  const meson = MESONS[values.vectorMesonId];
  const decay = decayModeOf(values);
  const lineShape = values.mesonLineShape ? lineShapeOf(meson, decay?.threshold ?? 0) : undefined;
  const [lightest, heaviest] = [0, 1].map((share) => lineShape?.(share, Infinity) ?? meson.mass);
  const daughterMass = decay?.products[0].mass ?? 0;
  // A system's transverse mass is at least the sum of those of its parts.
  const leastTransverseMass = Math.max(lightest, 2 * Math.hypot(daughterMass, daughterPtMin));
  // A π⁰ beside the charged daughters may fly anywhere.
  if (!daughterEta || decay?.products.length !== 2) return { rapidity, lightest, heaviest, leastTransverseMass };
  const least = (eta: number): number => leastRapidity(eta, daughterMass, daughterPtMin, leastTransverseMass);
  const ofDaughters = { min: least(daughterEta.min), max: -least(-daughterEta.max) };
  return { rapidity: intersect(rapidity, ofDaughters), lightest, heaviest, leastTransverseMass };
}
