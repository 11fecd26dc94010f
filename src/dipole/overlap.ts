import { besselK0, besselK1 } from "../numerics/bessel.js";
import { ALPHA_EM, NUMBER_OF_COLOURS } from "../physics/constants.js";
import type { Vertex } from "./vertex.js";
import { sliceOf, solveWaveFunction } from "./wave-function.js";

/** The overlap Ψ(r, z, Q²) of the photon with the final state; r in GeV⁻¹. It is symmetric about z = ½. */
export interface Overlap {
  /** The lightest quark mass in it, which sets the scale of its dependence on Q². */
  readonly lightestMass: number;
  /** True for a 2S state. */
  readonly hasNode?: boolean;
  /** Sets result[0] to Ψ_T, and result[1] to Ψ_L/Q, which stays finite at Q² = 0. */
  evaluate(r: number, z: number, Q2: number, result: Float64Array): void;
}

/** Beyond this exponent, or this argument of K₀ and K₁, the overlap is dropped. */
const NEGLIGIBLE_EXPONENT = 40;
const PHOTON_COUPLING = (2 * NUMBER_OF_COLOURS * ALPHA_EM) / Math.PI;

/** Kowalski, Motyka and Watt, hep-ph/0606272, with the boosted Gaussian and δ = 1. */
function mesonOverlap({ mesonMass, quarkMass, charge, wave: given, factor }: Vertex & { kind: "meson" }): Overlap {
  const wave = "radius2" in given ? given : solveWaveFunction(given, quarkMass);
  const { node, transverseNorm, longitudinalNorm } = wave;
  const quarkMass2 = quarkMass ** 2;
  const coupling = (charge * Math.sqrt(4 * Math.PI * ALPHA_EM * factor) * NUMBER_OF_COLOURS) / Math.PI;
  return {
    lightestMass: quarkMass,
    hasNode: node !== 0,
    evaluate(r: number, z: number, Q2: number, result: Float64Array): void {
      const u = z * (1 - z);
      const epsilon = Math.sqrt(u * Q2 + quarkMass2);
      const { exponent, curvature, level } = sliceOf(wave, u);
      const s = curvature * r * r;
      if (exponent + s / 2 + epsilon * r > NEGLIGIBLE_EXPONENT) {
        result[0] = result[1] = 0;
        return;
      }
      const gaussian = coupling * Math.exp(-(exponent + s / 2));
      const k0 = besselK0(epsilon * r);
      const k1 = besselK1(epsilon * r);
      const value = level - node * s;
      const descent = curvature * r * (value + 2 * node);
      const laplacian = curvature * ((s - 2) * value + 4 * node * (s - 1));
      result[0] = transverseNorm * gaussian * (quarkMass2 * k0 * value + (1 - 2 * u) * epsilon * k1 * descent);
      result[1] =
        longitudinalNorm *
        gaussian *
        2 *
        u *
        k0 *
        (mesonMass * u * value + (quarkMass2 * value - laplacian) / mesonMass);
    },
  };
}

/** Deeply virtual Compton scattering, from the same paper. */
function realPhotonOverlap({ flavours, factor }: Vertex & { kind: "photon" }): Overlap {
  const coupling = PHOTON_COUPLING * Math.sqrt(factor);
  return {
    lightestMass: Math.min(...flavours.map(({ mass }) => mass)),
    evaluate(r: number, z: number, Q2: number, result: Float64Array): void {
      const u = z * (1 - z);
      let sum = 0;
      for (const { mass, charge2 } of flavours) {
        const epsilon = Math.sqrt(u * Q2 + mass * mass);
        if ((epsilon + mass) * r > NEGLIGIBLE_EXPONENT) continue;
        const helicityKept = (1 - 2 * u) * epsilon * besselK1(epsilon * r) * mass * besselK1(mass * r);
        sum += charge2 * (helicityKept + mass * mass * besselK0(epsilon * r) * besselK0(mass * r));
      }
      result[0] = coupling * sum;
      result[1] = 0;
    },
  };
}

/** The photon with itself, through quarks of unit charge: the forward amplitude is then the total cross section of γ*p. */
export function inclusiveOverlap(mass: number): Overlap {
  return {
    lightestMass: mass,
    evaluate(r: number, z: number, Q2: number, result: Float64Array): void {
      const u = z * (1 - z);
      const epsilon = Math.sqrt(u * Q2 + mass * mass);
      if (2 * epsilon * r > NEGLIGIBLE_EXPONENT) {
        result[0] = result[1] = 0;
        return;
      }
      const k0 = besselK0(epsilon * r);
      result[0] = PHOTON_COUPLING * ((1 - 2 * u) * (epsilon * besselK1(epsilon * r)) ** 2 + (mass * k0) ** 2);
      result[1] = PHOTON_COUPLING * 4 * Math.sqrt(Q2) * (u * k0) ** 2;
    },
  };
}

export function createOverlap(vertex: Vertex): Overlap {
  return vertex.kind === "photon" ? realPhotonOverlap(vertex) : mesonOverlap(vertex);
}
