import type { HotSpots } from "../dipole/parameters.js";
import { NormalPoints } from "../numerics/normal-points.js";
import { RandomStream } from "../numerics/random.js";
import { HBARC } from "../physics/constants.js";

/** Fixed, so that the cross section is the same for every run seed, and smooth in the parameters. */
const HOT_SPOT_SEED = 0x5a47_7e02;

/** How nucleons look in the transverse plane: as a sum of Gaussian blobs. */
export interface NucleonProfile {
  /** Of a blob along each axis, in GeV⁻². */
  readonly variance: number;
  /**
   * The x and y in GeV⁻¹ and the weight of each blob in turn. A nucleon's weights sum to 1 on average.
   * @param nucleons the configuration of that number
   */
  blobsOf(nucleons: Float64Array, configuration: number): Float64Array;
}

export function smoothProfile(variance: number): NucleonProfile {
  return {
    variance,
    blobsOf(nucleons: Float64Array): Float64Array {
      const blobs = new Float64Array(nucleons.length);
      for (let at = 0; at < blobs.length; at++) blobs[at] = at % 3 === 2 ? 1 : nucleons[at] / HBARC;
      return blobs;
    },
  };
}

/**
 * Mäntysaari and Schenke, arXiv:1607.01711. Each nucleon goes through the same shuffled Sobol points, from a start of
 * its own (Latin supercube sampling), so that the rare strong spots come as often as they should.
 */
export function hotSpotProfile(hotSpots: HotSpots, A: number, configurations: number): NucleonProfile {
  const { count, spread, size, fluctuation } = hotSpots;
  const points = new NormalPoints(3 * count, configurations, HOT_SPOT_SEED);
  const offsets = points.values.map((value) => Math.sqrt(spread) * value);
  const weights = points.logNormalValues(fluctuation).map((strength) => strength / count);
  const random = new RandomStream(HOT_SPOT_SEED, 1);
  const starts = Int32Array.from({ length: A }, () => random.uniform() * points.count);
  return {
    variance: size,
    blobsOf(nucleons: Float64Array, configuration: number): Float64Array {
      const blobs = new Float64Array(nucleons.length * count);
      for (let nucleon = 0, at = 0; nucleon < A; nucleon++) {
        const point = (starts[nucleon] + configuration) % points.count;
        const x = nucleons[3 * nucleon] / HBARC;
        const y = nucleons[3 * nucleon + 1] / HBARC;
        for (let dimension = 0; dimension < 3 * count; dimension += 3) {
          blobs[at++] = x + offsets[points.stratum(point, dimension)];
          blobs[at++] = y + offsets[points.stratum(point, dimension + 1)];
          blobs[at++] = weights[points.stratum(point, dimension + 2)];
        }
      }
      return blobs;
    },
  };
}
