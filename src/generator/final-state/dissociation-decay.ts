import { nuclearMass } from "../../nucleus/masses.js";
import type { RandomStream } from "../../numerics/random.js";
import { descendToRoot } from "../../numerics/search.js";
import type { Axis } from "../../physics/axis.js";
import { PROTON_MASS } from "../../physics/constants.js";
import { FourVector } from "../../physics/four-vector.js";
import { DAUGHTERS, NEUTRAL_PION, PDG } from "../../physics/particles.js";
import type { Product } from "./record.js";

type Hadron = Required<Omit<Product, "p">>;

const PION = DAUGHTERS[211];
const PROTON: Hadron = { Z: 1, A: 1, pdgId: PDG.proton, mass: PROTON_MASS };
const NEUTRON: Hadron = { Z: 0, A: 1, pdgId: PDG.neutron, mass: nuclearMass(0, 1) };
const PI_PLUS: Hadron = { Z: 1, A: 0, pdgId: PION.id, mass: PION.mass };
const PI_MINUS: Hadron = { Z: -1, A: 0, pdgId: -PION.id, mass: PION.mass };
const PI_ZERO: Hadron = { Z: 0, A: 0, pdgId: NEUTRAL_PION.id, mass: NEUTRAL_PION.mass };

/** GeV: lighter systems decay isotropically. */
const LIGHTEST_JET = 2;
/** GeV: the width of each component of a p_T whose mean is 0.35 GeV. */
const PT_WIDTH = 0.35 / Math.sqrt(Math.PI / 2);

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** The nucleon first. The number of charged particles is that of Goulianos, Phys. Rep. 101 (1983) 169. */
function drawHadrons(mass: number, random: RandomStream): Hadron[] {
  const mean = 2 * Math.sqrt(mass - PROTON_MASS);
  const drawnPairs = Math.round((mean * (1 + random.normal() / 2) - 1) / 2);
  const pairs = Math.min(drawnPairs, Math.ceil((mass - PROTON_MASS) / (2 * PION.mass)) - 1);
  const isNeutron = random.uniform() < (pairs > 0 ? 1 / 2 : 2 / 3);
  const pairMass = 2 * Math.max(0, pairs) * PION.mass;
  const hadrons = isNeutron && NEUTRON.mass + PION.mass + pairMass < mass ? [NEUTRON, PI_PLUS] : [PROTON];
  if (pairs <= 0) return hadrons.length === 2 ? hadrons : [PROTON, PI_ZERO];

  for (let pair = 0; pair < pairs; pair++) hadrons.push(PI_PLUS, PI_MINUS);
  let free = mass - sum(hadrons.map((hadron) => hadron.mass));
  // One π⁰ for every other charged pion makes a third of all.
  for (let charged = hadrons.length - 1; charged > 0 && free > PI_ZERO.mass; charged--) {
    if (random.uniform() < 1 / 2) continue;
    hadrons.push(PI_ZERO);
    free -= PI_ZERO.mass;
  }
  return hadrons;
}

/** One component of each momentum: Gaussians of the given variances, on the condition that they add up to 0. */
function drawBalanced(variances: readonly number[], random: RandomStream): number[] {
  const values = variances.map((variance) => Math.sqrt(variance) * random.normal());
  const excess = sum(values) / sum(variances);
  return values.map((value, i) => value - excess * variances[i]);
}

/** Thermal momenta, scaled to the energy that there is. For slow products that is exactly their phase space. */
function isotropicMomenta(mass: number, masses: readonly number[], random: RandomStream): FourVector[] {
  const kinetic = (mass - sum(masses)) / masses.length;
  const variances = masses.map((own) => own + kinetic / 2);
  const [px, py, pz] = [0, 1, 2].map(() => drawBalanced(variances, random));
  const squares = masses.map((_, i) => px[i] ** 2 + py[i] ** 2 + pz[i] ** 2);
  const energiesAt = (scale: number): number[] =>
    masses.map((own, i) => Math.sqrt(own * own + scale * scale * squares[i]));
  const scale = descendToRoot(mass / sum(squares.map(Math.sqrt)), (tried) => {
    const energies = energiesAt(tried);
    return (sum(energies) - mass) / (tried * sum(energies.map((energy, i) => squares[i] / energy)));
  });
  return energiesAt(scale).map((energy, i) => new FourVector(scale * px[i], scale * py[i], scale * pz[i], energy));
}

/** Limited p_T, and rapidities spread evenly over the span that the energy allows, with the nucleon's the largest. */
function jetMomenta(mass: number, masses: readonly number[], axis: Axis, random: RandomStream): FourVector[] {
  const count = masses.length;
  const variances = masses.map(() => (PT_WIDTH * PT_WIDTH * count) / (count - 1));
  let [px, py] = [0, 1].map(() => drawBalanced(variances, random));
  const transverseMasses = (): number[] => masses.map((own, i) => Math.sqrt(own * own + px[i] ** 2 + py[i] ** 2));
  while (sum(transverseMasses()) > mass) [px, py] = [px, py].map((values) => values.map((value) => 0.8 * value));
  const mT = transverseMasses();

  const last = 1 + Math.floor((count - 1) * random.uniform());
  const places = masses.map((_, i) => (i === 0 ? 1 : i === last ? 0 : random.uniform()));
  const componentsAt = (span: number): number[] => mT.map((own, i) => own * Math.exp(span * places[i]));
  // ln Σ(E + p_z) + ln Σ(E − p_z) = ln M²
  const span = descendToRoot(Math.log((mass * mass) / (mT[0] * mT[last])), (tried) => {
    const sides = [componentsAt(tried), componentsAt(-tried)];
    const [ahead, behind] = sides.map((side) => sum(side.map((value, i) => value * places[i])) / sum(side));
    return Math.log((sum(sides[0]) * sum(sides[1])) / (mass * mass)) / (ahead - behind);
  });
  const components = componentsAt(span);
  const toRest = mass / sum(components);
  return components.map((component, i) => {
    const plus = toRest * component;
    const minus = (mT[i] * mT[i]) / plus;
    return axis.turned(px[i], py[i], (plus - minus) / 2, (plus + minus) / 2);
  });
}

/**
 * The nucleon and the pions of a dissociated proton, in its rest frame.
 * @param axis the direction of the incoming proton in that frame
 */
export function decayDissociatedProton(mass: number, axis: Axis, random: RandomStream): Product[] {
  const hadrons = drawHadrons(mass, random);
  const masses = hadrons.map((hadron) => hadron.mass);
  const momenta = mass < LIGHTEST_JET ? isotropicMomenta(mass, masses, random) : jetMomenta(mass, masses, axis, random);
  return hadrons.map(({ Z, A, pdgId }, i) => ({ Z, A, pdgId, p: momenta[i], mass: masses[i] }));
}
