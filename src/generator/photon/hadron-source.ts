import type { PhasePoint } from "../../amplitudes/source.js";
import type { Nucleus } from "../../nucleus/nucleus.js";
import { Density, type Shape } from "../../nucleus/shape.js";
import type { MutableInterval } from "../../numerics/interval.js";
import type { RandomStream } from "../../numerics/random.js";
import { StretchedAxis } from "../../numerics/stretched-axis.js";
import { TabulatedDistribution } from "../../numerics/tabulated-distribution.js";
import { HBARC, PROTON_MASS, PROTON_MASS2 } from "../../physics/constants.js";
import { headOnS, largeComponent, largestQ2ForT } from "../../physics/kinematics.js";
import { type Beam, hadronBeam } from "../beam.js";
import { HadronFlux, SCALED_ENERGY_RANGE } from "./hadron-flux.js";
import type { Flux, Photon, PhotonSource } from "./source.js";

/** GeV² */
const DIPOLE_FORM_FACTOR_SCALE = 0.71;

/** F²(q²) as a density in ln q². */
function formFactorDistribution(shape: Shape): TabulatedDistribution {
  const inInverseFm = shape.kind === "proton" ? undefined : new Density(shape).formFactor();
  const formFactor = (q2: number): number =>
    inInverseFm ? inInverseFm(Math.sqrt(q2) / HBARC) : (1 + q2 / DIPOLE_FORM_FACTOR_SCALE) ** -2;
  const momenta = { min: SCALED_ENERGY_RANGE.min, max: inInverseFm ? 2 : 10 };
  const { nodes } = new StretchedAxis(momenta, { offset: 0, perLog: 12, perUnit: inInverseFm ? 400 : 80 });
  return new TabulatedDistribution(
    nodes.map((q) => 2 * Math.log(q)),
    (logQ2) => formFactor(Math.exp(logQ2)) ** 2,
  );
}

/**
 * A proton or a nucleus as the emitter, in an ultra-peripheral collision. The flux is taken in the nucleons'
 * centre-of-mass frame: it needs a fast emitter, and in the lab it would depend on how the beams share their energy.
 */
export class HadronSource implements PhotonSource {
  readonly emitter: Beam;
  readonly target: Beam;
  readonly s: number;
  readonly largestW2: number;
  readonly spansQ2 = false;
  private readonly gamma: number;
  /** E + p of a nucleon in the centre-of-mass frame. */
  private readonly centralLarge: number;
  private readonly photons: HadronFlux;
  private readonly logVirtualities: TabulatedDistribution;

  /** Energies are per nucleon. */
  constructor(
    emitter: { nucleus: Nucleus; energy: number },
    target: { nucleus: Nucleus; energy: number },
    private readonly mesonMass: number,
  ) {
    this.emitter = hadronBeam(emitter.nucleus, emitter.energy);
    this.target = hadronBeam(target.nucleus, target.energy);
    this.s = headOnS(emitter.energy, PROTON_MASS, target.energy, PROTON_MASS);
    const energy = Math.sqrt(this.s) / 2;
    this.centralLarge = largeComponent(energy, PROTON_MASS);
    this.largestW2 = PROTON_MASS2 + 2 * energy * this.centralLarge;
    this.gamma = (emitter.nucleus.A * energy) / emitter.nucleus.mass;
    this.photons = new HadronFlux(emitter.nucleus, target.nucleus, this.gamma, this.s);
    this.logVirtualities = formFactorDistribution(emitter.nucleus.shape);
  }

  /** From W² = m_p² + 2k(E + p). */
  private photonEnergy(W2: number): number {
    return (W2 - PROTON_MASS2) / (2 * this.centralLarge);
  }

  Q2Limits(_excess: number, limits: MutableInterval): void {
    limits.min = limits.max = 0;
  }

  largestExcess(): number {
    return this.largestW2 - PROTON_MASS2;
  }

  flux({ W2 }: Readonly<PhasePoint>, flux: Flux): void {
    flux.transverse = this.photons.spectrum(this.photonEnergy(W2)) / (W2 - PROTON_MASS2);
    flux.longitudinal = 0;
  }

  /** One photon per dx_P. */
  unitFlux({ W2, xpom }: Readonly<PhasePoint>, flux: Flux): void {
    flux.transverse = xpom / (W2 - PROTON_MASS2);
    flux.longitudinal = 0;
  }

  /** k_T² follows k_T² F²(q²)/q⁴: q² is drawn from F²/q² by inversion, and kept in proportion to k_T²/q². */
  private drawVirtuality(least: number, largest: number, random: RandomStream): number {
    if (largest <= least * (1 + 1e-9)) return least;
    const logLeast = Math.log(least);
    const logLargest = Math.log(largest);
    for (;;) {
      const q2 = Math.exp(this.logVirtualities.quantileBetween(random.uniform(), logLeast, logLargest));
      if (random.uniform() * (1 - least / largest) < 1 - least / q2) return q2;
    }
  }

  emit({ W2, t }: Readonly<PhasePoint>, random: RandomStream, photon: Photon): void {
    const largest = Math.max(SCALED_ENERGY_RANGE.min ** 2, largestQ2ForT(t, W2, this.mesonMass));
    // At the very edge of t, which is set for a real photon, not even k²/γ² fits; the photon then gets what does.
    const least = Math.min((this.photonEnergy(W2) / this.gamma) ** 2, largest);
    photon.setMomentum(this.drawVirtuality(least, largest, random), W2, this.emitter.whole, this.target.unit);
    photon.polarization = 0;
  }
}
