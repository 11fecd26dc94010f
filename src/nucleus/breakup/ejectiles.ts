import { ALPHA_EM, HBARC, PROTON_MASS } from "../../physics/constants.js";

/** MeV fm */
const COULOMB_CONSTANT = 1000 * ALPHA_EM * HBARC;
/** fm. A daughter absorbs within this times (A₁^⅓ + A₂^⅓). */
const ABSORPTION_RADIUS = 1.2;
/** MeV. A fragment's level-density parameter is (A − 4) over this. */
const FRAGMENT_INVERSE_PARAMETER = 15;

/** A nuclide that can be evaporated. */
export interface Ejectile {
  readonly Z: number;
  readonly A: number;
  /** 2J + 1, times the chance that a light cluster is formed. */
  readonly weight: number;
  /** The barrier is that of two charges at `reach + slope·A^⅓` fm, where A is the daughter's. */
  readonly reach: number;
  readonly slope: number;
  /** MeV⁻¹. Zero for what leaves in its ground state. */
  readonly levelParameter: number;
}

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
  { Z: 0, A: 1, weight: 2, reach: 4.9, slope: 1.4, levelParameter: 0 },
  { Z: 1, A: 1, weight: 2, reach: 4.9, slope: 1.4, levelParameter: 0 },
  { Z: 1, A: 2, weight: 3 * 0.85, reach: 5.4, slope: 1.26, levelParameter: 0 },
  { Z: 1, A: 3, weight: 2 * 0.85, reach: 5.4, slope: 1.26, levelParameter: 0 },
  { Z: 2, A: 3, weight: 2 * 0.5, reach: 5.1, slope: 1.4, levelParameter: 0 },
  { Z: 2, A: 4, weight: 0.7, reach: 5.1, slope: 1.4, levelParameter: 0 },
  ...FRAGMENTS.map(([Z, A, weight]) => ({
    Z,
    A,
    weight,
    reach: 2.3 + 1.13 * Math.cbrt(A),
    slope: 1.4,
    levelParameter: (A - 4) / FRAGMENT_INVERSE_PARAMETER,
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
