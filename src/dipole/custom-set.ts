import { SartreError } from "../errors.js";
import type { ModelParameters } from "./parameters.js";
import { BOTTOM_MASS, KMW_GLUON, KMW_SCALE_FACTOR } from "./published-sets.js";

/** A name, and its range: wide about the published fits, and where the quadratures still resolve the nucleon. */
type CustomField = readonly [name: string, min: number, max: number];

const CUSTOM_MASSES: readonly CustomField[] = [
  ["m_u", 0.001, 1],
  ["m_d", 0.001, 1],
  ["m_s", 0.001, 1],
  ["m_c", 0.5, 3],
];
const CUSTOM_GLUON: readonly CustomField[] = [
  ["B_G", 1, 12],
  ["mu0^2", 0.2, 20],
  ["lambda_g", -0.6, 0.6],
  ["A_g", 0.01, 30],
];
const CUSTOM_EIKONAL_SHORT = [...CUSTOM_MASSES, ...CUSTOM_GLUON];
const CUSTOM_EIKONAL: readonly CustomField[] = [...CUSTOM_MASSES, ["m_b", 3, 6], ...CUSTOM_GLUON, ["C", 0.05, 50]];
const CUSTOM_CGC: readonly CustomField[] = [
  ...CUSTOM_MASSES,
  ["kappa", 4, 25],
  ["N0", 0.1, 0.8],
  ["x0", 1e-12, 0.1],
  ["lambda", 0.05, 0.5],
  ["gamma_s", 0.3, 1],
  ["B", 2, 16],
];

function checkCustom(values: readonly number[], model: string, layouts: readonly (readonly CustomField[])[]): void {
  const keys = ["dipoleModelCustomParameters"];
  const fields = layouts.find((layout) => layout.length === values.length);
  if (!fields) {
    const wanted = layouts.map((layout) => `${layout.length} (${layout.map(([name]) => name).join(" ")})`);
    throw new SartreError(
      `dipoleModelCustomParameters has ${values.length} values, but the set CUSTOM of ${model} needs ${wanted.join(" or ")}.`,
      { keys: [...keys, "dipoleModelParameterSet"] },
    );
  }
  for (const [index, [name, min, max]] of fields.entries()) {
    if (values[index] >= min && values[index] <= max) continue;
    throw new SartreError(
      `Value ${index + 1} of dipoleModelCustomParameters, ${name} = ${values[index]}, must lie between ${min} and ${max}.`,
      { keys },
    );
  }
}

export function customEikonal(model: "bSat" | "bNonSat", values: readonly number[]): ModelParameters {
  checkCustom(values, model, [CUSTOM_EIKONAL, CUSTOM_EIKONAL_SHORT]);
  const all =
    values.length === CUSTOM_EIKONAL.length ? values : [...values.toSpliced(4, 0, BOTTOM_MASS), KMW_SCALE_FACTOR];
  const [up, down, strange, charm, bottom, nucleonSlope, startScale2, lambda, normalisation, scaleFactor] = all;
  return {
    dipole: { model, gluon: { ...KMW_GLUON, startScale2, normalisation, lambda }, scaleFactor, nucleonSlope },
    quarkMasses: { up, down, strange, charm, bottom },
    waveFunctions: "KMW",
  };
}

export function customCgc(values: readonly number[]): ModelParameters {
  checkCustom(values, "bCGC", [CUSTOM_CGC]);
  const [up, down, strange, charm, kappa, N0, x0, lambda, gammaS, nucleonSlope] = values;
  return {
    dipole: { model: "bCGC", kappa, N0, x0, lambda, gammaS, nucleonSlope },
    quarkMasses: { up, down, strange, charm, bottom: BOTTOM_MASS },
    waveFunctions: "KMW",
  };
}
