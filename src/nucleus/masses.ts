import { ELECTRON_MASS, PROTON_MASS } from "../physics/constants.js";
import { liquidDropBinding } from "./liquid-drop.js";
import { tabulatedIsotopes } from "./nuclides.js";

/** GeV */
const ATOMIC_MASS_UNIT = 0.93149410242;
/** GeV */
const NEUTRON_MASS = 0.93956542;

/**
 * The ground-state mass in GeV: the atomic mass less Z electrons.
 * Beyond the tabulated isotopes of an element, the liquid drop continues from the nearest one.
 * A lump of neutrons alone or of protons alone has no binding.
 */
export function nuclearMass(Z: number, A: number): number {
  if (Z === 0) return A * NEUTRON_MASS;
  if (Z === A) return A * PROTON_MASS;
  const isotopes = tabulatedIsotopes(Z);
  if (isotopes.length === 0) return liquidDropMass(Z, A);
  const nearest = isotopes.reduce((best, next) =>
    Math.abs(next.nominal - A) < Math.abs(best.nominal - A) ? next : best,
  );
  const tabulated = nearest.mass * ATOMIC_MASS_UNIT - Z * ELECTRON_MASS;
  return nearest.nominal === A ? tabulated : tabulated + liquidDropMass(Z, A) - liquidDropMass(Z, nearest.nominal);
}

/** The measured mass less that of the liquid drop, in MeV: negative near closed shells. */
export function shellCorrection(Z: number, A: number): number {
  return 1000 * (nuclearMass(Z, A) - liquidDropMass(Z, A));
}

function liquidDropMass(Z: number, A: number): number {
  return Z * PROTON_MASS + (A - Z) * NEUTRON_MASS - liquidDropBinding(Z, A) / 1000;
}
