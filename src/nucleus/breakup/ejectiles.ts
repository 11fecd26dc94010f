import { ALPHA_EM, HBARC, PROTON_MASS } from "../../physics/constants.js";

/** MeV fm */
const COULOMB_CONSTANT = 1000 * ALPHA_EM * HBARC;
/** fm. A daughter absorbs within this times (A₁^⅓ + A₂^⅓). */
const ABSORPTION_RADIUS = 1.2;

/** A nuclide that is evaporated in its ground state. */
export interface Ejectile {
  readonly Z: number;
  readonly A: number;
  /** 2J + 1, times a factor for its class. */
  readonly weight: number;
  /** The barrier is that of two charges at `reach + slope·A^⅓` fm, where A is the daughter's. */
  readonly reach: number;
  readonly slope: number;
}

const CLUSTER_WEIGHT = 0.5;
const P_WEIGHT = 1;
const ALPHA_WEIGHT = 1;
const FRAGMENT_WEIGHT = 1;
const FRAGMENT_GROWTH = 0;
const FRAGMENT_REACH = 2.6;
const FRAGMENT_SLOPE = 1.42;
const FRAGMENT_OWN = 1.3;
const P_REACH = 4.0;
const P_SLOPE = 1.39;
const D_REACH = 5.6;
const D_SLOPE = 1.2;
const A_REACH = 5.8;
const A_SLOPE = 1.01;

/** Z, A and 2J + 1. */
const FRAGMENTS: readonly (readonly [number, number, number])[] = [
  [2, 6, 1],
  [3, 6, 3],
  [3, 7, 4],
  [3, 8, 5],
  [3, 9, 4],
  [4, 7, 4],
  [4, 8, 1],
  [4, 9, 4],
  [4, 10, 1],
  [5, 10, 7],
  [5, 11, 4],
  [5, 12, 3],
  [5, 13, 4],
  [6, 12, 1],
  [6, 13, 2],
  [6, 14, 1],
  [6, 15, 2],
  [7, 14, 3],
  [7, 15, 2],
  [7, 16, 5],
  [8, 16, 1],
  [8, 17, 6],
  [8, 18, 1],
];

export const EJECTILES: readonly Ejectile[] = [
  { Z: 0, A: 1, weight: 2, reach: P_REACH, slope: P_SLOPE },
  { Z: 1, A: 1, weight: 2 * P_WEIGHT, reach: P_REACH, slope: P_SLOPE },
  { Z: 2, A: 4, weight: ALPHA_WEIGHT, reach: A_REACH, slope: A_SLOPE },
  { Z: 1, A: 2, weight: 3 * CLUSTER_WEIGHT, reach: D_REACH, slope: D_SLOPE },
  { Z: 1, A: 3, weight: 2 * CLUSTER_WEIGHT, reach: D_REACH, slope: D_SLOPE },
  { Z: 2, A: 3, weight: 2 * CLUSTER_WEIGHT, reach: A_REACH, slope: A_SLOPE },
  ...FRAGMENTS.map(([Z, A, spinStates]) => ({
    Z,
    A,
    weight: spinStates * FRAGMENT_WEIGHT * Math.exp(FRAGMENT_GROWTH * (A - 6)),
    reach: FRAGMENT_REACH + FRAGMENT_OWN * Math.cbrt(A),
    slope: FRAGMENT_SLOPE,
  })),
];

/** MeV. It is sharp, and lower than that of touching spheres to make up for tunnelling. */
export function coulombBarrier(ejectile: Ejectile, daughterZ: number, daughterA: number): number {
  return (COULOMB_CONSTANT * ejectile.Z * daughterZ) / (ejectile.reach + ejectile.slope * Math.cbrt(daughterA));
}

/** gμR²/(πħ²) in MeV⁻¹: the factor of the Weisskopf–Ewing width before the integral over the spectrum. */
export function emissionStrength(ejectile: Ejectile, daughterA: number): number {
  const reducedMass = (PROTON_MASS * ejectile.A * daughterA) / (ejectile.A + daughterA);
  const radius = ABSORPTION_RADIUS * (Math.cbrt(daughterA) + Math.cbrt(ejectile.A));
  return (ejectile.weight * reducedMass * radius ** 2) / (1000 * Math.PI * HBARC ** 2);
}
