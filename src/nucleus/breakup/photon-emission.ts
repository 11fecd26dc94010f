import type { RandomStream } from "../../numerics/random.js";
import type { Channel, Split } from "./channel.js";
import type { Nuclide, NuclideChart } from "./nuclide-chart.js";
import { drawEnergyShare } from "./spectrum.js";

/** MeV. From below this, one photon leads to the ground state. */
const DISCRETE_LEVELS = 1;
/** MeV. A hotter spectrum reaches past the giant resonance, and the width stops growing. */
const MAX_TEMPERATURE = 4;
/** Makes up for the spins, which the cascade does not follow, in the competition with neutrons. */
const PHOTON_SCALE = 0.12;

/** Statistical E1 photons from the tail of the giant dipole resonance, with the spectrum ε⁴ρ(E − ε). */
export class PhotonEmission implements Channel {
  readonly threshold = 0;
  private readonly parent: Nuclide;
  private readonly photon: Nuclide;
  private readonly strength: number;

  constructor(parent: Nuclide, chart: NuclideChart) {
    this.parent = parent;
    this.photon = chart.get(0, 0);
    this.strength = PHOTON_SCALE * 0.624e-9 * parent.A ** 1.6;
  }

  /** Ignatyuk's Γ = 0.624·10⁻⁹ A^1.6 T⁵, in MeV. */
  width(excitation: number): number {
    const { steepness } = this.parent.levels.below(excitation);
    const temperature = Math.min(MAX_TEMPERATURE, (2 * excitation) / Math.max(2, steepness));
    return this.strength * temperature ** 5;
  }

  split(excitation: number, random: RandomStream): Split {
    const { parent, photon } = this;
    const share =
      excitation < DISCRETE_LEVELS ? 1 : drawEnergyShare(4, parent.levels.below(excitation).steepness, random);
    const daughterExcitation = parent.settle(excitation * (1 - share));
    const kineticEnergy = excitation - daughterExcitation;
    return { emitted: photon, emittedExcitation: 0, daughter: parent, daughterExcitation, kineticEnergy };
  }
}
