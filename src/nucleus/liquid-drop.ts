// The liquid drop of Myers and Swiatecki, Ark. Fys. 36 (1967) 343. Energies in MeV.
const VOLUME = 15.4941;
const SURFACE = 17.9439;
const ASYMMETRY = 1.7826;
const COULOMB = 0.7053;
const COULOMB_DIFFUSENESS = 1.1529;
const PAIRING = 11;

const asymmetryFactor = (Z: number, A: number): number => 1 - ASYMMETRY * ((A - 2 * Z) / A) ** 2;

/** Of the sphere, in MeV. */
export function surfaceEnergy(Z: number, A: number): number {
  return SURFACE * asymmetryFactor(Z, A) * Math.cbrt(A * A);
}

/** Of the sharp sphere, in MeV. */
export function coulombEnergy(Z: number, A: number): number {
  return (COULOMB * Z * Z) / Math.cbrt(A);
}

/** The binding energy in MeV with pairing and without shell effects. */
export function liquidDropBinding(Z: number, A: number): number {
  const volume = VOLUME * asymmetryFactor(Z, A) * A;
  const coulomb = coulombEnergy(Z, A) - (COULOMB_DIFFUSENESS * Z * Z) / A;
  const pairing = ((1 - (Z % 2) - ((A - Z) % 2)) * PAIRING) / Math.sqrt(A);
  return volume - surfaceEnergy(Z, A) - coulomb + pairing;
}
