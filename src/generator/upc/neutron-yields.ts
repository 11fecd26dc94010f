import type { Cascade } from "../../nucleus/breakup/cascade.js";
import { RandomStream } from "../../numerics/random.js";
import { averageOverDeposits } from "./deposit.js";

/** Fixed, so that a class has the same cross section for every seed of a run. */
const SEED = 20_220_904;
/** MeV. Below this lie the thresholds, and most of the photons. */
const GIANT_DIPOLE_END = 40;
const BREAKUPS_PER_BIN = Object.freeze({ giantDipole: 160, beyond: 32 });
/** After this many breakups in a row with two neutrons or more, every larger deposit is taken to free as many. */
const SETTLED_AFTER = 400;
/** MeV. One deposit in 10⁵ is larger. */
const LARGEST_DEPOSIT = 2000;

/** For a photon in each bin of energy, the chance that it frees any neutron, and exactly one. */
export interface NeutronYields {
  readonly some: Float64Array;
  readonly one: Float64Array;
}

/** @param edges of the bins, in MeV */
export function tabulateNeutronYields(cascade: Cascade, edges: Float64Array): NeutronYields {
  const random = new RandomStream(SEED);
  const some = new Float64Array(edges.length - 1).fill(1);
  const one = new Float64Array(some.length);
  let manyInARow = 0;
  for (let bin = 0; bin < some.length && manyInARow < SETTLED_AFTER && edges[bin] < LARGEST_DEPOSIT; bin++) {
    const count = edges[bin] < GIANT_DIPOLE_END ? BREAKUPS_PER_BIN.giantDipole : BREAKUPS_PER_BIN.beyond;
    const tally = [0, 0, 0];
    for (let i = 0; i < count; i++) {
      const deposit = edges[bin] * (edges[bin + 1] / edges[bin]) ** ((i + 0.5) / count);
      cascade.runUpTo(1, deposit / 1000, random);
      const neutrons = Math.min(2, cascade.neutrons);
      tally[neutrons]++;
      manyInARow = neutrons === 2 ? manyInARow + 1 : 0;
    }
    some[bin] = 1 - tally[0] / count;
    one[bin] = tally[1] / count;
  }
  return { some: averageOverDeposits(edges, some), one: averageOverDeposits(edges, one) };
}
