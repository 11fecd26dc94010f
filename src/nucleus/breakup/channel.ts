import type { RandomStream } from "../../numerics/random.js";
import type { Nuclide } from "./nuclide-chart.js";

/** One two-body decay. Energies in MeV. */
export interface Split {
  readonly emitted: Nuclide;
  readonly emittedExcitation: number;
  readonly daughter: Nuclide;
  readonly daughterExcitation: number;
  /** Of both together, in the parent's rest frame. */
  readonly kineticEnergy: number;
}

/** One way for a nuclide to decay. Energies in MeV. */
export interface Channel {
  /** The channel is open at excitations above this. */
  readonly threshold: number;
  /** The partial width of an open channel. `fasterWidth` is the sum over the channels that set in before it. */
  width(excitation: number, parentLogDensity: number, fasterWidth: number): number;
  split(excitation: number, random: RandomStream): Split;
}
