import type { RandomStream } from "../../numerics/random.js";
import type { Channel, Split } from "./channel.js";
import { coulombBarrier, type Ejectile, emissionStrength } from "./ejectiles.js";
import { type Nuclide, type NuclideChart, separationEnergy } from "./nuclide-chart.js";
import { drawEnergyShare, evaporationIntegral } from "./spectrum.js";

/** Weisskopf and Ewing, Phys. Rev. 57 (1940) 472, with the inverse cross section πR²(1 − V/ε). */
export class Evaporation implements Channel {
  readonly threshold: number;
  private readonly emitted: Nuclide;
  private readonly daughter: Nuclide;
  private readonly separation: number;
  private readonly strength: number;

  constructor(parent: Nuclide, ejectile: Ejectile, chart: NuclideChart) {
    this.emitted = chart.get(ejectile.Z, ejectile.A);
    this.daughter = chart.remainder(parent, ejectile);
    this.separation = separationEnergy(parent, this.emitted, this.daughter);
    this.threshold = this.separation + coulombBarrier(ejectile, this.daughter.Z, this.daughter.A);
    this.strength = emissionStrength(ejectile, this.daughter.A);
  }

  width(excitation: number, parentLogDensity: number): number {
    const available = excitation - this.threshold;
    const { logDensity, steepness } = this.daughter.levels.below(available);
    return (
      this.strength * available * available * evaporationIntegral(steepness) * Math.exp(logDensity - parentLogDensity)
    );
  }

  split(excitation: number, random: RandomStream): Split {
    const { emitted, daughter } = this;
    const available = excitation - this.threshold;
    const left = available * (1 - drawEnergyShare(1, daughter.levels.below(available).steepness, random));
    const daughterExcitation = left < daughter.lowestLevel ? 0 : left;
    const kineticEnergy = excitation - this.separation - daughterExcitation;
    return { emitted, emittedExcitation: 0, daughter, daughterExcitation, kineticEnergy };
  }
}
