import type { RandomStream } from "../../numerics/random.js";
import type { Split } from "./channel.js";
import { type Nuclide, separationEnergy } from "./nuclide-chart.js";

/** The decay of an unbound nuclide that has too little energy to pass over a barrier, and tunnels. MeV. */
export function promptDecay(
  parent: Nuclide,
  emitted: Nuclide,
  daughter: Nuclide,
  excitation: number,
  random: RandomStream,
): Split {
  // Rounding can leave a lump of like nucleons a hair below its parts.
  const released = Math.max(0, excitation - separationEnergy(parent, emitted, daughter));
  const emittedExcitation = emitted.A === 2 ? released * drawPairShare(random) : 0;
  return { emitted, emittedExcitation, daughter, daughterExcitation: 0, kineticEnergy: released - emittedExcitation };
}

/** In three-body phase space, the share x of the energy inside a pair has the density √(x(1 − x)). */
function drawPairShare(random: RandomStream): number {
  return (1 + Math.sqrt(random.uniform()) * Math.cos(random.azimuth())) / 2;
}
