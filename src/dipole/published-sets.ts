import type { HotSpots, ModelParameters } from "./parameters.js";

/** GeV, in the Υ. */
export const BOTTOM_MASS = 4.2;
export const KMW_SCALE_FACTOR = 4;
export const KMW_GLUON = { coupling: "threeFlavours", largeXPower: 5.6 } as const;
export const HMPZ_GLUON = { coupling: "variableFlavours", largeXPower: 6 } as const;

/** Mäntysaari and Schenke, arXiv:1607.01711. */
export const PUBLISHED_HOT_SPOTS: HotSpots = Object.freeze({ count: 3, spread: 3.3, size: 0.7, fluctuation: 0.5 });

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

export function publishedEikonal(model: "bSat" | "bNonSat", set: "KMW" | "HMPZ" | "STU"): ModelParameters {
  const [light, charm, startScale2, normalisation, lambda, scaleFactor, dampingRadius] = FITS[model][set];
  const gluon = { ...(set === "KMW" ? KMW_GLUON : HMPZ_GLUON), startScale2, normalisation, lambda };
  return {
    dipole: { model, gluon, scaleFactor, dampingRadius, nucleonSlope: 4 },
    quarkMasses: { up: light, down: light, strange: light, charm, bottom: BOTTOM_MASS },
    waveFunctions: set === "KMW" ? "KMW" : `HMPZ ${model}`,
  };
}

export function publishedCgc(): ModelParameters {
  return {
    ...publishedEikonal("bSat", "KMW"),
    dipole: { model: "bCGC", kappa: 9.9, N0: 0.558, x0: 1.84e-6, lambda: 0.119, gammaS: 0.46, nucleonSlope: 7.5 },
  };
}
