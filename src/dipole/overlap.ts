import { besselK0, besselK1 } from "../numerics/bessel.js";
import { ALPHA_EM, NUMBER_OF_COLOURS } from "../physics/constants.js";
import { type Meson, PDG } from "../physics/particles.js";
import type { ModelParameters } from "./parameters.js";

/** The overlap Ψ(r, z, Q²) of the photon with the final state; r in GeV⁻¹. It is symmetric about z = ½. */
export interface Overlap {
  /** The lightest quark mass in it, which sets the scale of its dependence on Q². */
  readonly lightestMass: number;
  /** Sets result[0] to Ψ_T, and result[1] to Ψ_L/Q, which stays finite at Q² = 0. */
  evaluate(r: number, z: number, Q2: number, result: Float64Array): void;
}

/** R² (GeV⁻²), N_T, N_L and the quark mass (GeV) of the boosted Gaussian. */
type WaveFunction = readonly [radius2: number, transverse: number, longitudinal: number, mass: number];

const UPSILON: WaveFunction = [0.567, 0.481493, 0.480264, 4.2];

const WAVE_FUNCTIONS: Readonly<Record<ModelParameters["waveFunctions"], Record<number, WaveFunction>>> = {
  KMW: {
    113: [12.9, 0.911, 0.853, 0.14],
    333: [11.2, 0.919, 0.825, 0.14],
    443: [2.3, 0.578, 0.575, 1.4],
    553: UPSILON,
  },
  "HMPZ bSat": {
    113: [3.6376 ** 2, 0.9942, 0.8926, 0.03],
    333: [3.3922 ** 2, 0.995, 0.84, 0.03],
    443: [1.507 ** 2, 0.589, 0.586, 1.3528],
    553: UPSILON,
  },
  "HMPZ bNonSat": {
    113: [3.575 ** 2, 0.8978, 0.8467, 0.1516],
    333: [3.353 ** 2, 0.9072, 0.8196, 0.1516],
    443: [1.5071 ** 2, 0.5899, 0.5868, 1.3504],
    553: UPSILON,
  },
};

/** Beyond this exponent, or this argument of K₀ and K₁, the overlap is dropped. */
const NEGLIGIBLE_EXPONENT = 40;

/** Kowalski, Motyka and Watt, hep-ph/0606272, with the boosted Gaussian and δ = 1. */
function mesonOverlap(meson: Meson, { quarkMasses, waveFunctions }: ModelParameters): Overlap {
  const quarks: Record<number, readonly [mass: number, charge: number]> = {
    113: [(quarkMasses.up + quarkMasses.down) / 2, Math.SQRT1_2],
    333: [quarkMasses.strange, 1 / 3],
    443: [quarkMasses.charm, 2 / 3],
    553: [quarkMasses.bottom, 1 / 3],
  };
  const [quarkMass, charge] = quarks[meson.id];
  const [radius2, transverseNorm, longitudinalNorm, waveMass] = WAVE_FUNCTIONS[waveFunctions][meson.id];
  const quarkMass2 = quarkMass ** 2;
  const binding = waveMass ** 2 * radius2;
  const coupling = (charge * Math.sqrt(4 * Math.PI * ALPHA_EM) * NUMBER_OF_COLOURS) / Math.PI;
  return {
    lightestMass: quarkMass,
    evaluate(r: number, z: number, Q2: number, result: Float64Array): void {
      const u = z * (1 - z);
      const epsilon = Math.sqrt(u * Q2 + quarkMass2);
      const curvature = (4 * u) / radius2;
      const exponent = binding / (8 * u) - binding / 2 + (curvature * r * r) / 2;
      if (exponent + epsilon * r > NEGLIGIBLE_EXPONENT) {
        result[0] = result[1] = 0;
        return;
      }
      const gaussian = coupling * Math.exp(-exponent);
      const k0 = besselK0(epsilon * r);
      const k1 = besselK1(epsilon * r);
      const laplacian = curvature * (curvature * r * r - 2);
      result[0] = transverseNorm * gaussian * (quarkMass2 * k0 + (1 - 2 * u) * epsilon * k1 * curvature * r);
      result[1] = longitudinalNorm * gaussian * 2 * u * k0 * (meson.mass * u + (quarkMass2 - laplacian) / meson.mass);
    },
  };
}

/** Deeply virtual Compton scattering, from the same paper. Flavours of equal mass are summed first. */
function photonOverlap({ quarkMasses: { up, down, strange, charm } }: ModelParameters): Overlap {
  const charge2ByMass = new Map<number, number>();
  for (const [mass, charge] of [
    [up, 2 / 3],
    [down, 1 / 3],
    [strange, 1 / 3],
    [charm, 2 / 3],
  ]) {
    charge2ByMass.set(mass, (charge2ByMass.get(mass) ?? 0) + charge ** 2);
  }
  const flavours = [...charge2ByMass].map(([mass, charge2]) => ({ mass, charge2 }));
  return {
    lightestMass: Math.min(up, down, strange, charm),
    evaluate(r: number, z: number, Q2: number, result: Float64Array): void {
      const u = z * (1 - z);
      let sum = 0;
      for (const { mass, charge2 } of flavours) {
        const epsilon = Math.sqrt(u * Q2 + mass * mass);
        if ((epsilon + mass) * r > NEGLIGIBLE_EXPONENT) continue;
        const helicityKept = (1 - 2 * u) * epsilon * besselK1(epsilon * r) * mass * besselK1(mass * r);
        sum += charge2 * (helicityKept + mass * mass * besselK0(epsilon * r) * besselK0(mass * r));
      }
      result[0] = ((2 * NUMBER_OF_COLOURS * ALPHA_EM) / Math.PI) * sum;
      result[1] = 0;
    },
  };
}

export function createOverlap(meson: Meson, parameters: ModelParameters): Overlap {
  return meson.id === PDG.photon ? photonOverlap(parameters) : mesonOverlap(meson, parameters);
}
