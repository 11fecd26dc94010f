import { contains, type Interval, MutableInterval } from "../numerics/interval.js";
import { ELECTRON_MASS, ELECTRON_MASS2, PROTON_MASS, PROTON_MASS2 } from "./constants.js";

/** E + |p|, the large light-cone component of a beam particle. */
export function largeComponent(energy: number, mass: number): number {
  return energy + Math.sqrt((energy - mass) * (energy + mass));
}

/** The s of a head-on collision. */
export function headOnS(energy1: number, mass1: number, energy2: number, mass2: number): number {
  const product = largeComponent(energy1, mass1) * largeComponent(energy2, mass2);
  return mass1 ** 2 + mass2 ** 2 + product + (mass1 * mass2) ** 2 / product;
}

/** The exact two-body limits on |t| in γ*p → Vp, for W above threshold. */
export function absTLimits(Q2: number, W2: number, mesonMass: number): Interval {
  const meson2 = mesonMass * mesonMass;
  const incoming = W2 + PROTON_MASS2 + Q2;
  const outgoing = W2 + PROTON_MASS2 - meson2;
  const threshold = 4 * W2 * PROTON_MASS2;
  const momenta = Math.sqrt(Math.max(0, (incoming * incoming - threshold) * (outgoing * outgoing - threshold)));
  const max = (incoming * outgoing + momenta - threshold) / (2 * W2);
  // From the product of the two roots, since the difference would lose every digit at small x_P.
  return { min: max > 0 ? (PROTON_MASS2 * (Q2 + meson2) ** 2) / (W2 * max) : 0, max };
}

/** The largest Q² at which t lies within the two-body limits at this W². */
export function largestQ2ForT(t: number, W2: number, mesonMass: number): number {
  const w = W2 - PROTON_MASS2;
  const transfer = mesonMass * mesonMass - t;
  const linear = (t * t - t * (w - transfer)) / PROTON_MASS2 - 4 * t - 2 * transfer;
  const constant = (-t * w * (w - transfer)) / PROTON_MASS2 - transfer * transfer;
  const root = Math.sqrt(Math.max(0, linear * linear + 4 * constant));
  return linear >= 0 ? (linear + root) / 2 : (2 * constant) / (root - linear);
}

/** The smallest W² − m_p² at which t lies within the two-body limits at this Q². */
export function smallestExcessForT(t: number, Q2: number, mesonMass: number): number {
  const meson2 = mesonMass * mesonMass;
  const linear = meson2 - t - Q2;
  const constant = (PROTON_MASS2 * (linear * linear + 4 * Q2 * meson2)) / -t + Q2 * meson2;
  const root = Math.sqrt(linear * linear + 4 * constant);
  return linear >= 0 ? (linear + root) / 2 : (2 * constant) / (root - linear);
}

/** The largest W² − m_p² at which the scattered electron's exact p_T² is not negative. */
export function largestElectronExcess(Q2: number, s: number): number {
  const beams = s - PROTON_MASS2 - ELECTRON_MASS2;
  const constant = Math.max(0, Q2 * (beams * beams - PROTON_MASS2 * (4 * ELECTRON_MASS2 + Q2)));
  const linear = Q2 * beams;
  return (2 * constant) / (linear + Math.sqrt(linear * linear + 4 * ELECTRON_MASS2 * constant)) - Q2;
}

/** At w = W² − m_p², the Q² between which the scattered electron's exact p_T² is not negative. That implies y < 1 and Q² ≥ Q²min(y). */
export function electronQ2Limits(w: number, s: number, limits = new MutableInterval()): MutableInterval {
  const beams = s - PROTON_MASS2 - ELECTRON_MASS2;
  const linear = beams * (beams - w) - 2 * ELECTRON_MASS2 * (2 * PROTON_MASS2 + w);
  const constant = ELECTRON_MASS2 * w * w;
  const sum = linear + Math.sqrt(Math.max(0, linear * linear - 4 * s * constant));
  limits.max = sum / (2 * s);
  limits.min = sum > 0 ? (2 * constant) / sum : Infinity;
  return limits;
}

/** Conversions between the kinematic variables, in GeV. Hadron energies, s and W are per nucleon. */
export const Kinematics = Object.freeze({
  /** Bjorken x. */
  x: (Q2: number, W2: number): number => Q2 / (W2 + Q2 - PROTON_MASS2),
  y: (Q2: number, x: number, s: number): number => Q2 / (x * (s - PROTON_MASS2 - ELECTRON_MASS2)),
  W2: (Q2: number, x: number): number => PROTON_MASS2 + (Q2 * (1 - x)) / x,
  W: (Q2: number, x: number): number => Math.sqrt(Kinematics.W2(Q2, x)),
  s: (electronEnergy: number, hadronEnergy: number): number =>
    headOnS(electronEnergy, ELECTRON_MASS, hadronEnergy, PROTON_MASS),
  xpomeron: (t: number, Q2: number, W2: number, mesonMass: number): number =>
    (mesonMass * mesonMass + Q2 - t) / (W2 + Q2 - PROTON_MASS2),
  Q2min: (y: number): number => (ELECTRON_MASS2 * y * y) / (1 - y),
  W2min: (mesonMass: number): number => (mesonMass + PROTON_MASS) ** 2,
  W2max: (s: number): number => (Math.sqrt(s) - ELECTRON_MASS) ** 2,
  /** The t nearest to zero, in the limit of high energy. */
  tmax: (xpom: number): number => (-xpom * xpom * PROTON_MASS2) / (1 - xpom),
  /** The exact limits on t in γ*p → Vp. */
  tLimits(Q2: number, W2: number, mesonMass: number): Interval {
    const { min, max } = absTLimits(Q2, W2, mesonMass);
    return { min: -max, max: -min };
  },
  /** Whether e + p → e′ + meson + p can reach this point. */
  valid: (s: number, t: number, Q2: number, W2: number, mesonMass: number): boolean =>
    W2 > Kinematics.W2min(mesonMass) &&
    contains(electronQ2Limits(W2 - PROTON_MASS2, s), Q2) &&
    contains(absTLimits(Q2, W2, mesonMass), -t),
});
