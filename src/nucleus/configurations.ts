import { SartreError } from "../errors.js";
import { linearSpace } from "../numerics/quadrature.js";
import { RandomStream } from "../numerics/random.js";
import { TabulatedDistribution } from "../numerics/tabulated-distribution.js";
import { Density, type ExtendedShape } from "./shape.js";

/** Fixed, so that the cross section is the same for every run seed. */
const CONFIGURATION_SEED = 0x5a47_7e01;
/** fm */
export const HARD_CORE = 0.7;
const DIRECTIONS_PER_NUCLEON = 200;
const MAX_RESTARTS = 2000;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Gives configuration number `index`: x, y and z of each nucleon in turn, in fm from the centre of mass. */
export type ConfigurationSource = (index: number) => Float64Array;

function hasRoom(positions: Float64Array, radii: Float64Array, nucleon: number): boolean {
  const at = 3 * nucleon;
  // The radii are sorted, so only the last few nucleons can be near.
  for (let other = nucleon - 1; other >= 0 && radii[nucleon] - radii[other] < HARD_CORE; other--) {
    const dx = positions[at] - positions[3 * other];
    const dy = positions[at + 1] - positions[3 * other + 1];
    const dz = positions[at + 2] - positions[3 * other + 2];
    if (dx * dx + dy * dy + dz * dz < HARD_CORE * HARD_CORE) return false;
  }
  return true;
}

function placeNucleon(positions: Float64Array, radii: Float64Array, nucleon: number, random: RandomStream): boolean {
  for (let attempt = 0; attempt < DIRECTIONS_PER_NUCLEON; attempt++) {
    const cosTheta = 2 * random.uniform() - 1;
    const transverse = radii[nucleon] * Math.sqrt(1 - cosTheta * cosTheta);
    const azimuth = random.azimuth();
    positions[3 * nucleon] = transverse * Math.cos(azimuth);
    positions[3 * nucleon + 1] = transverse * Math.sin(azimuth);
    positions[3 * nucleon + 2] = radii[nucleon] * cosTheta;
    if (hasRoom(positions, radii, nucleon)) return true;
  }
  return false;
}

function centre(positions: Float64Array): Float64Array {
  for (let axis = 0; axis < 3; axis++) {
    let sum = 0;
    for (let at = axis; at < positions.length; at += 3) sum += positions[at];
    for (let at = axis; at < positions.length; at += 3) positions[at] -= (3 * sum) / positions.length;
  }
  return positions;
}

function hardCoreConfigurations(A: number, density: Density): ConfigurationSource {
  const radial = new TabulatedDistribution(linearSpace(0, density.extent, 4096), (r) => r * r * density.at(r));
  return (index: number): Float64Array => {
    const random = new RandomStream(CONFIGURATION_SEED, index);
    const radii = new Float64Array(A);
    const positions = new Float64Array(3 * A);
    for (let restart = 0; restart < MAX_RESTARTS; restart++) {
      for (let i = 0; i < A; i++) radii[i] = radial.quantile(random.uniform());
      radii.sort();
      let placed = 0;
      while (placed < A && placeNucleon(positions, radii, placed, random)) placed++;
      if (placed === A) return centre(positions);
    }
    throw new SartreError(`${A} nucleons, ${HARD_CORE} fm apart, do not fit into a nucleus of this radius.`, {
      keys: ["nuclearRadius", "nuclearSurfaceThickness"],
    });
  };
}

/**
 * Only the transverse distance between the two nucleons matters, so it is stratified and not drawn:
 * that gives the mean, which the deuteron has from its configurations alone, without statistical noise.
 */
function deuteronConfigurations(density: Density, count: number): ConfigurationSource {
  const thickness = density.thickness();
  const edges = linearSpace(0, Math.sqrt(density.extent), 1024).map((root) => root * root);
  const transverse = new TabulatedDistribution(edges, (b) => b * thickness(b));
  return (index: number): Float64Array => {
    const b = transverse.quantile((index + 0.5) / count);
    const [x, y] = [b * Math.cos(GOLDEN_ANGLE * index), b * Math.sin(GOLDEN_ANGLE * index)];
    return Float64Array.of(x, y, 0, -x, -y, 0);
  };
}

/** @param count how many configurations make up the whole sample */
export function configurationSource(A: number, shape: ExtendedShape, count: number): ConfigurationSource {
  const density = new Density(shape);
  return shape.kind === "deuteron" ? deuteronConfigurations(density, count) : hardCoreConfigurations(A, density);
}
