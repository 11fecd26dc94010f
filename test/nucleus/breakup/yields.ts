import { FrangibleNucleus } from "../../../src/nucleus/breakup/frangible-nucleus.js";
import { nuclearMass } from "../../../src/nucleus/masses.js";

const SPECIES = { n: [0, 1], p: [1, 1], d: [1, 2], t: [1, 3], he3: [2, 3], alpha: [2, 4], gamma: [0, 0] };

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export const kineticMeV = ({ Z, A, p }) => 1000 * (p.E - nuclearMass(Z, A));

/** Each decay's products, the heaviest first. */
export function decaysOf(nucleus, excitationMeV, count) {
  return Array.from({ length: count }, () => nucleus.breakup(excitationMeV / 1000).sort((a, b) => b.A - a.A));
}

/** Means per decay, under the column names of reference/breakup.csv. */
export function yieldsOf(nucleus, excitationMeV, count) {
  const decays = decaysOf(nucleus, excitationMeV, count);
  const products = decays.flat();
  const yields: Record<string, number> = {
    heaviest_A: mean(decays.map(([heaviest]) => heaviest.A)),
    fission_prob: decays.filter(([, second]) => second?.Z >= 6 && second.A >= nucleus.A / 4).length / count,
  };
  for (const [name, [Z, A]] of Object.entries(SPECIES)) {
    const found = products.filter((product) => product.Z === Z && product.A === A);
    yields[name] = found.length / count;
    yields[`${name}_kinetic_MeV`] = mean(found.map(kineticMeV));
  }
  return yields;
}

export const seeded = (Z, A) => new FrangibleNucleus({ A, Z, seed: 5 });
