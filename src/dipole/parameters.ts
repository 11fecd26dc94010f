import { SartreError } from "../errors.js";
import type { SettingValues } from "../settings/declaration.js";

/** GeV */
export interface QuarkMasses {
  readonly up: number;
  readonly down: number;
  readonly strange: number;
  readonly charm: number;
  readonly bottom: number;
}

/** xg = normalisation · x^−lambda · (1 − x)^largeXPower at startScale2 (GeV²). */
export interface GluonParameters {
  readonly coupling: "threeFlavours" | "variableFlavours";
  readonly startScale2: number;
  readonly normalisation: number;
  readonly lambda: number;
  readonly largeXPower: number;
}

/** Mäntysaari and Schenke, arXiv:1607.01711. */
export interface HotSpots {
  /** N_q */
  readonly count: number;
  /** B_qc in GeV⁻²: the variance of a spot's position, along each axis. */
  readonly spread: number;
  /** B_q in GeV⁻²: the variance of a spot's profile. */
  readonly size: number;
  /** σ of ln ξ, where ξ is a spot's strength. */
  readonly fluctuation: number;
}

export interface EikonalParameters {
  readonly model: "bSat" | "bNonSat";
  readonly gluon: GluonParameters;
  /** C in μ² = C/r² + μ₀². */
  readonly scaleFactor: number;
  /** r_max in fm, for the sets that damp large dipoles. */
  readonly dampingRadius?: number;
  /** B_G in GeV⁻²; with hot spots B_qc + B_q, which is that of the mean thickness. */
  readonly nucleonSlope: number;
  readonly hotSpots?: HotSpots;
}

/** Watt and Kowalski, arXiv:0712.2670. */
export interface CgcParameters {
  readonly model: "bCGC";
  readonly kappa: number;
  readonly N0: number;
  readonly x0: number;
  readonly lambda: number;
  readonly gammaS: number;
  /** B in GeV⁻². */
  readonly nucleonSlope: number;
}

export interface ModelParameters {
  readonly dipole: EikonalParameters | CgcParameters;
  readonly quarkMasses: QuarkMasses;
  readonly waveFunctions: "KMW" | "HMPZ bSat" | "HMPZ bNonSat";
}

export type ModelChoice = Pick<
  SettingValues,
  "dipoleModel" | "dipoleModelParameterSet" | "dipoleModelCustomParameters"
>;

const BOTTOM_MASS = 4.2;
const KMW_SCALE_FACTOR = 4;
const KMW_GLUON = { coupling: "threeFlavours", largeXPower: 5.6 } as const;
const HMPZ_GLUON = { coupling: "variableFlavours", largeXPower: 6 } as const;

/**
 * m_light, m_c, μ₀², A_g, λ_g, C and r_max. KMW is Kowalski, Motyka and Watt, hep-ph/0606272;
 * HMPZ is Mäntysaari and Zurita, arXiv:1804.05311; STU is Sambasivam, Toll and Ullrich, arXiv:1910.02899.
 */
const FITS = {
  bSat: {
    KMW: [0.14, 1.4, 1.17, 2.55, 0.02, KMW_SCALE_FACTOR],
    HMPZ: [0.03, 1.321, 1.1, 2.067, 0.09575, 1.8178],
    STU: [0.004008411, 1.428034604, 1.1, 2.194462753, 0.095929254, 1.972414892, 1.188862263],
  },
  bNonSat: {
    KMW: [0.14, 1.4, 0.8, 3.5, -0.13, KMW_SCALE_FACTOR],
    HMPZ: [0.1497, 1.318, 1.1, 2.846, 0.008336, 3.5445],
    STU: [0.051157649, 1.344570123, 1.1, 2.393832106, 0.065812861, 1.707646574, 0.902481959],
  },
} as const;

function fittedEikonal(model: "bSat" | "bNonSat", set: "KMW" | "HMPZ" | "STU"): ModelParameters {
  const [light, charm, startScale2, normalisation, lambda, scaleFactor, dampingRadius] = FITS[model][set];
  const gluon = { ...(set === "KMW" ? KMW_GLUON : HMPZ_GLUON), startScale2, normalisation, lambda };
  return {
    dipole: { model, gluon, scaleFactor, dampingRadius, nucleonSlope: 4 },
    quarkMasses: { up: light, down: light, strange: light, charm, bottom: BOTTOM_MASS },
    waveFunctions: set === "KMW" ? "KMW" : `HMPZ ${model}`,
  };
}

function fittedCgc(): ModelParameters {
  return {
    ...fittedEikonal("bSat", "KMW"),
    dipole: { model: "bCGC", kappa: 9.9, N0: 0.558, x0: 1.84e-6, lambda: 0.119, gammaS: 0.46, nucleonSlope: 7.5 },
  };
}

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

function customEikonal(model: "bSat" | "bNonSat", values: readonly number[]): ModelParameters {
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

function customCgc(values: readonly number[]): ModelParameters {
  checkCustom(values, "bCGC", [CUSTOM_CGC]);
  const [up, down, strange, charm, kappa, N0, x0, lambda, gammaS, nucleonSlope] = values;
  return {
    dipole: { model: "bCGC", kappa, N0, x0, lambda, gammaS, nucleonSlope },
    quarkMasses: { up, down, strange, charm, bottom: BOTTOM_MASS },
    waveFunctions: "KMW",
  };
}

export function isFittedModel(values: Pick<SettingValues, "dipoleModelParameterSet" | "parameterFile">): boolean {
  return values.dipoleModelParameterSet === "GF26" || values.parameterFile !== undefined;
}

export function usesHotSpots(
  values: Pick<SettingValues, "dipoleModelParameterSet" | "parameterFile" | "hasSubstructure">,
): boolean {
  return values.hasSubstructure ?? isFittedModel(values);
}

export function modelParameters(choice: ModelChoice): ModelParameters {
  const { dipoleModel: model, dipoleModelParameterSet: set, dipoleModelCustomParameters: custom } = choice;
  if (set === "CUSTOM") return model === "bCGC" ? customCgc(custom) : customEikonal(model, custom);
  if (set === "GF26") throw new SartreError("GF26 has not been fitted yet.");
  if (model !== "bCGC") return fittedEikonal(model, set);
  if (set === "KMW") return fittedCgc();
  throw new SartreError(`bCGC has no parameter set ${set}: use KMW or CUSTOM.`, {
    keys: ["dipoleModel", "dipoleModelParameterSet"],
  });
}
