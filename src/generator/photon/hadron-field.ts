import type { Nucleus } from "../../nucleus/nucleus.js";
import { Density, type Shape } from "../../nucleus/shape.js";
import type { RandomStream } from "../../numerics/random.js";
import { StretchedAxis } from "../../numerics/stretched-axis.js";
import { TabulatedDistribution } from "../../numerics/tabulated-distribution.js";
import { HBARC, PROTON_MASS, PROTON_MASS2 } from "../../physics/constants.js";
import { largeComponent } from "../../physics/kinematics.js";
import { closestPassage, HadronFlux, SCALED_ENERGY_RANGE } from "./hadron-flux.js";
import type { Survival } from "./survival.js";

/** GeV² */
const DIPOLE_FORM_FACTOR_SCALE = 0.71;

/** F²(q²) as a density in ln q². */
function formFactorDistribution(shape: Shape, largestMomentum: number): TabulatedDistribution {
  const inInverseFm = shape.kind === "proton" ? undefined : new Density(shape).formFactor();
  const formFactor = (q2: number): number =>
    inInverseFm ? inInverseFm(Math.sqrt(q2) / HBARC) : (1 + q2 / DIPOLE_FORM_FACTOR_SCALE) ** -2;
  const momenta = { min: SCALED_ENERGY_RANGE.min, max: largestMomentum };
  const { nodes } = new StretchedAxis(momenta, { offset: 0, perLog: 12, perUnit: inInverseFm ? 400 : 80 });
  return new TabulatedDistribution(
    nodes.map((q) => 2 * Math.log(q)),
    (logQ2) => formFactor(Math.exp(logQ2)) ** 2,
  );
}

/**
 * The photons of a proton or a nucleus in an ultra-peripheral collision, in the nucleons' centre-of-mass frame:
 * the flux needs a fast emitter, and in the lab it would depend on how the beams share their energy.
 */
export class HadronField {
  readonly largestW2: number;
  /** GeV: where the form factor is cut off. */
  readonly largestMomentum: number;
  readonly flux: HadronFlux;
  readonly gamma: number;
  /** fm: the least impact parameter that counts, and that at which the hadrons touch. */
  readonly closest: number;
  readonly contact: number;
  /** E + p of a nucleon. */
  private readonly centralLarge: number;
  private readonly logVirtualities: TabulatedDistribution;

  /** @param s per nucleon pair, in GeV² */
  constructor(
    emitter: Nucleus,
    target: Nucleus,
    readonly s: number,
    readonly survival: Survival,
  ) {
    const energy = Math.sqrt(s) / 2;
    this.centralLarge = largeComponent(energy, PROTON_MASS);
    this.largestW2 = PROTON_MASS2 + 2 * energy * this.centralLarge;
    this.gamma = (emitter.A * energy) / emitter.mass;
    this.closest = closestPassage(emitter, target);
    this.contact = emitter.radius + target.radius;
    this.flux = new HadronFlux(emitter, target, this.gamma, survival);
    this.largestMomentum = emitter.A === 1 ? 10 : 2;
    this.logVirtualities = formFactorDistribution(emitter.shape, this.largestMomentum);
  }

  /** k in GeV, from W² = m_p² + 2k(E + p). */
  photonEnergy(W2: number): number {
    return (W2 - PROTON_MASS2) / (2 * this.centralLarge);
  }

  W2At(photonEnergy: number): number {
    return PROTON_MASS2 + 2 * photonEnergy * this.centralLarge;
  }

  /** κ = k/γ in fm⁻¹: photons of the energy k reach out to 1/κ. */
  inverseRange(photonEnergy: number): number {
    return photonEnergy / (this.gamma * HBARC);
  }

  /**
   * k_T² follows k_T² F²(q²)/q⁴: q² is drawn from F²/q² by inversion, and kept in proportion to k_T²/q².
   * At the very edge of t, which is set for a real photon, not even k²/γ² fits; the photon then gets what does.
   */
  drawVirtuality(W2: number, largest: number, random: RandomStream): number {
    const least = Math.min((this.photonEnergy(W2) / this.gamma) ** 2, largest);
    if (largest <= least * (1 + 1e-9)) return least;
    const logLeast = Math.log(least);
    const logLargest = Math.log(largest);
    for (;;) {
      const q2 = Math.exp(this.logVirtualities.quantileBetween(random.uniform(), logLeast, logLargest));
      if (random.uniform() * (1 - least / largest) < 1 - least / q2) return q2;
    }
  }
}
