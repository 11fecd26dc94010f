import type { SettingValues } from "../settings/declaration.js";
import type { FitParameters } from "./fit-parameters.js";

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

/** In a nucleus κ is divided by 1 + S · (A^⅓ − 1)/(208^⅓ − 1) · ln(1 + x_S/x) · μ₀²/μ². */
export interface Shadowing {
  /** S */
  readonly strength: number;
  /** x_S */
  readonly onset: number;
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
  /** Above this x, ln κ goes on linearly in ln x. */
  readonly continuedAbove?: number;
  readonly shadowing?: Shadowing;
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
  readonly waveFunctions: "KMW" | "HMPZ bSat" | "HMPZ bNonSat" | "solved";
  /** For the fitted model: what all this was made from, with the mesons' own quark masses and factors. */
  readonly fitted?: FitParameters;
}

export const hotSpotsIn = (dipole: ModelParameters["dipole"]): HotSpots | undefined =>
  dipole.model === "bCGC" ? undefined : dipole.hotSpots;

/** The x, if any, at which the second derivative of κ jumps. */
export const knotOf = (dipole: ModelParameters["dipole"]): number | undefined =>
  dipole.model === "bCGC" ? undefined : dipole.continuedAbove;

export function isFittedModel(values: Pick<SettingValues, "dipoleModelParameterSet" | "parameterFile">): boolean {
  return values.dipoleModelParameterSet === "GF26" || values.parameterFile !== undefined;
}

export function usesHotSpots(
  values: Pick<SettingValues, "dipoleModelParameterSet" | "parameterFile" | "hasSubstructure">,
): boolean {
  return values.hasSubstructure ?? isFittedModel(values);
}
