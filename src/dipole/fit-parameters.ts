import { SETTINGS } from "../settings/declaration.js";

export interface FitParameter {
  /** The range is wide about the fit, and keeps to where the numerics hold. */
  readonly min: number;
  readonly max: number;
  /** The data cannot tell it from the others, so a fit holds it unless told otherwise. */
  readonly isFixed?: boolean;
  readonly isWhole?: boolean;
}

const range = ({ min, max }: FitParameter): FitParameter => ({ min, max });
const FACTOR: FitParameter = { min: 0.1, max: 10 };

/** The parameters of the fitted model, in GeV. docs/fit.md explains each. */
export const FIT_PARAMETERS = Object.freeze({
  gluonNorm: { min: 0.05, max: 30 },
  gluonSlope: { min: -0.6, max: 0.6 },
  startScale2: { min: 0.3, max: 20, isFixed: true },
  scaleConstant: { min: 0.05, max: 50 },
  lightMass: { min: 0.001, max: 1, isFixed: true },
  strangeMass: { min: 0.001, max: 1, isFixed: true },
  charmMass: { min: 0.8, max: 2.2 },
  rhoQuarkMass: { min: 0.01, max: 0.7 },
  phiQuarkMass: { min: 0.01, max: 0.9 },
  hotSpots: { ...range(SETTINGS.hotSpots), isFixed: true, isWhole: true },
  hotSpotSpread: range(SETTINGS.hotSpotSpread),
  hotSpotSize: range(SETTINGS.hotSpotSize),
  hotSpotFluctuation: range(SETTINGS.hotSpotFluctuation),
  shadowing: { min: 0, max: 10 },
  shadowingOnset: { min: 1e-6, max: 0.5 },
  normDvcs: FACTOR,
  normRho: FACTOR,
  normPhi: FACTOR,
  normJpsi: FACTOR,
  normPsi2S: FACTOR,
  normUpsilon: FACTOR,
} satisfies Record<string, FitParameter>);

export type FitParameterName = keyof typeof FIT_PARAMETERS;
export type FitParameters = Readonly<Record<FitParameterName, number>>;

export const FIT_PARAMETER_NAMES = Object.freeze(Object.keys(FIT_PARAMETERS) as FitParameterName[]);

/** The data of the fits end here. */
export const LARGEST_FITTED_X = 0.01;
