import type { RandomStream } from "../../numerics/random.js";

// How much of an absorbed photon's energy heats the nucleus; fast nucleons and pions take the rest. All in MeV.
// The two scales were fitted to ALICE's cross sections for one to five neutrons, arXiv:2209.04250.

/** Below this a photon leaves all of its energy, and above it at least this much. */
const LEAST_PARTIAL_DEPOSIT = 10;
const FULL_DEPOSIT_SCALE = 30;
const PARTIAL_DEPOSIT_SCALE = 170;

function fullDepositChance(energy: number): number {
  return energy < LEAST_PARTIAL_DEPOSIT ? 1 : Math.exp(-energy / FULL_DEPOSIT_SCALE);
}

/** The share of the partial deposits of a very hard photon that lie below an energy. */
function partialShareBelow(energy: number): number {
  return -Math.expm1(-Math.max(0, energy - LEAST_PARTIAL_DEPOSIT) / PARTIAL_DEPOSIT_SCALE);
}

export function drawDeposit(energy: number, random: RandomStream): number {
  if (random.uniform() < fullDepositChance(energy)) return energy;
  return LEAST_PARTIAL_DEPOSIT - PARTIAL_DEPOSIT_SCALE * Math.log1p(-random.uniform() * partialShareBelow(energy));
}

/** Turns a chance for a deposit in each bin between the edges into the chance for a photon in that bin. */
export function averageOverDeposits(edges: Float64Array, chances: Float64Array): Float64Array {
  let below = 0;
  return chances.map((chance, bin) => {
    const energy = Math.sqrt(edges[bin] * edges[bin + 1]);
    const [atStart, atCentre, atEnd] = [edges[bin], energy, edges[bin + 1]].map(partialShareBelow);
    const partial = atCentre > 0 ? (below + chance * (atCentre - atStart)) / atCentre : 0;
    below += chance * (atEnd - atStart);
    const full = fullDepositChance(energy);
    return full * chance + (1 - full) * partial;
  });
}
