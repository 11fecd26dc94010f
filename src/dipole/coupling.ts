import { clamp } from "../numerics/interval.js";
import type { GluonParameters } from "./parameters.js";

const Z_MASS2 = 91.1876 ** 2;
const ALPHA_S_AT_Z = 0.1183;
const KMW_LAMBDA2 = 0.04;

export const beta0 = (flavours: number): number => 11 - (2 * flavours) / 3;

/** The scales μ² (GeV²) between which the number of flavours is fixed. */
export interface FlavourRange {
  readonly flavours: number;
  readonly min: number;
  readonly max: number;
}

/** The one-loop strong coupling, in the convention of a parameter set. */
export class Coupling {
  readonly ranges: readonly FlavourRange[];
  /** A scale at which 4π/α_s is known, and that value. */
  private readonly anchor: readonly [scale2: number, inverse: number];

  constructor(convention: GluonParameters["coupling"]) {
    if (convention === "threeFlavours") {
      this.ranges = [{ flavours: 3, min: 0, max: Infinity }];
      this.anchor = [KMW_LAMBDA2, 0];
    } else {
      const [charm, bottom] = [1.3528 ** 2, 4.75 ** 2];
      this.ranges = [
        { flavours: 3, min: 0, max: charm },
        { flavours: 4, min: charm, max: bottom },
        { flavours: 5, min: bottom, max: Infinity },
      ];
      this.anchor = [Z_MASS2, (4 * Math.PI) / ALPHA_S_AT_Z];
    }
  }

  alphaS(scale2: number): number {
    let inverse = this.anchor[1];
    for (const { flavours, min, max } of this.ranges) {
      inverse += beta0(flavours) * Math.log(clamp(scale2, min, max) / clamp(this.anchor[0], min, max));
    }
    return (4 * Math.PI) / inverse;
  }
}
