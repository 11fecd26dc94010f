import { type FitParameters, LARGEST_FITTED_X } from "./fit-parameters.js";
import type { ModelParameters } from "./parameters.js";
import { BOTTOM_MASS, HMPZ_GLUON } from "./published-sets.js";

export function fittedModel(fitted: FitParameters): ModelParameters {
  const { lightMass, hotSpotSpread: spread, hotSpotSize: size } = fitted;
  return {
    dipole: {
      model: "bSat",
      gluon: {
        ...HMPZ_GLUON,
        startScale2: fitted.startScale2,
        normalisation: fitted.gluonNorm,
        lambda: fitted.gluonSlope,
      },
      scaleFactor: fitted.scaleConstant,
      nucleonSlope: spread + size,
      hotSpots: { count: fitted.hotSpots, spread, size, fluctuation: fitted.hotSpotFluctuation },
      continuedAbove: LARGEST_FITTED_X,
      shadowing: { strength: fitted.shadowing, onset: fitted.shadowingOnset },
    },
    quarkMasses: {
      up: lightMass,
      down: lightMass,
      strange: fitted.strangeMass,
      charm: fitted.charmMass,
      bottom: BOTTOM_MASS,
    },
    waveFunctions: "solved",
    fitted,
  };
}
