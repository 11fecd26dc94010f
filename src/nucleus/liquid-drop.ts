// The liquid drop of Myers and Swiatecki, Ark. Fys. 36 (1967) 343. Energies in MeV.
const VOLUME = 15.4941;
const SURFACE = 17.9439;
const ASYMMETRY = 1.7826;
const COULOMB = 0.7053;
const COULOMB_DIFFUSENESS = 1.1529;
const PAIRING = 11;

/** The binding energy in MeV, with pairing and without shell effects. */
export function liquidDropBinding(Z: number, A: number): number {
  const cubeRoot = Math.cbrt(A);
  const nuclear = (VOLUME * A - SURFACE * cubeRoot ** 2) * (1 - ASYMMETRY * ((A - 2 * Z) / A) ** 2);
  const coulomb = Z * Z * (COULOMB / cubeRoot - COULOMB_DIFFUSENESS / A);
  const pairing = ((1 - (Z % 2) - ((A - Z) % 2)) * PAIRING) / Math.sqrt(A);
  return nuclear - coulomb + pairing;
}
