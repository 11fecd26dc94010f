import type { RandomStream } from "../../numerics/random.js";
import type { Channel, Split } from "./channel.js";
import { coulombBarrier, type Ejectile, emissionStrength } from "./ejectiles.js";
import { type Nuclide, type NuclideChart, separationEnergy } from "./nuclide-chart.js";
import { drawEnergyShare, evaporationIntegral } from "./spectrum.js";

/**
 * Weisskopf and Ewing, Phys. Rev. 57 (1940) 472, with the inverse cross section πR²(1 − V/ε).
 * An ejectile with levels of its own shares the daughter's temperature, and their parameters a add up.
 */
export class Evaporation implements Channel {
  readonly threshold: number;
  private readonly emitted: Nuclide;
  private readonly daughter: Nuclide;
  private readonly separation: number;
  private readonly strength: number;
  private readonly levelParameter: number;

  constructor(parent: Nuclide, ejectile: Ejectile, chart: NuclideChart) {
    this.emitted = chart.get(ejectile.Z, ejectile.A);
    this.daughter = chart.remainder(parent, ejectile);
    this.separation = separationEnergy(parent, this.emitted, this.daughter);
    this.threshold = this.separation + coulombBarrier(ejectile, this.daughter.Z, this.daughter.A);
    // A split into equal masses is met twice, once from each side.
    this.strength = emissionStrength(ejectile, this.daughter.A) * (ejectile.A === this.daughter.A ? 0.5 : 1);
    this.levelParameter = ejectile.levelParameter;
  }

  width(excitation: number, parentLogDensity: number): number {
    const available = excitation - this.threshold;
    const { logDensity, steepness } = this.daughter.levels.below(available);
    const joint = this.jointSteepness(steepness, available);
    const densityRatio = Math.exp(logDensity + joint - steepness - parentLogDensity);
    return this.strength * available * available * evaporationIntegral(joint) * densityRatio;
  }

  split(excitation: number, random: RandomStream): Split {
    const { emitted, daughter } = this;
    const available = excitation - this.threshold;
    const { steepness } = daughter.levels.below(available);
    const joint = this.jointSteepness(steepness, available);
    const heat = available * (1 - drawEnergyShare(1, joint, random));
    const taken = this.levelParameter === 0 ? 0 : heat * drawHeatShare(1 - (steepness / joint) ** 2, random);
    const emittedExcitation = emitted.settle(taken);
    const daughterExcitation = daughter.settle(heat - taken);
    const kineticEnergy = excitation - this.separation - emittedExcitation - daughterExcitation;
    return { emitted, emittedExcitation, daughter, daughterExcitation, kineticEnergy };
  }

  private jointSteepness(steepness: number, available: number): number {
    return Math.sqrt(steepness * steepness + 4 * this.levelParameter * available);
  }
}

/** A small system's energy fluctuates: its mean share is weighted by a gamma variate of order 2 and mean 1. */
function drawHeatShare(mean: number, random: RandomStream): number {
  const weighted = -0.5 * mean * Math.log(random.uniform() * random.uniform());
  return weighted / (weighted + 1 - mean);
}
