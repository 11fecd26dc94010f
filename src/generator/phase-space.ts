import type { Coverage, PhasePoint } from "../amplitudes/source.js";
import { type Interval, intersect, MutableInterval } from "../numerics/interval.js";
import { linearSpace } from "../numerics/quadrature.js";
import { findBoundary } from "../numerics/search.js";
import { PROTON_MASS2 } from "../physics/constants.js";
import { absTLimits, Kinematics } from "../physics/kinematics.js";
import type { PhotonSource } from "./photon/source.js";

/** Limits on each variable. */
export type Region = Coverage;

export function intersectRegions(a: Region, b: Region): Region {
  return {
    Q2: intersect(a.Q2, b.Q2),
    W2: intersect(a.W2, b.W2),
    t: intersect(a.t, b.t),
    xpom: intersect(a.xpom, b.xpom),
  };
}

const W_PROBES = 256;
const Q2_PROBES = 8;
/** The slope at the forward end of the map from the cube to √(|t| − |t|min), which crowds points into the forward peak. */
const FORWARD_SLOPE = 0.15;

class Point implements PhasePoint {
  Q2 = Number.NaN;
  W2 = Number.NaN;
  t = Number.NaN;
  xpom = Number.NaN;
}

/**
 * A map from the unit cube onto the allowed points of a region: to ln W², then to ln Q² between its limits at that W,
 * then to t between its limits at both. So no kinematic boundary crosses the cube, however narrow the region.
 */
export class PhaseSpace {
  /** Set by `place`. */
  readonly point: PhasePoint = new Point();
  readonly W2: Interval;
  readonly isEmpty: boolean;
  private readonly meson2: number;
  private readonly logW2Span: number;
  private readonly Q2 = new MutableInterval();
  private readonly absT = new MutableInterval();
  /** Of the last `placePhoton`, which a line of points in t shares. */
  private lastU0 = Number.NaN;
  private lastU1 = Number.NaN;
  private photonJacobian = Number.NaN;

  constructor(
    readonly source: PhotonSource,
    private readonly region: Region,
    private readonly mesonMass: number,
  ) {
    this.meson2 = mesonMass * mesonMass;
    this.W2 = this.findW2Range();
    this.isEmpty = !(this.W2.min < this.W2.max);
    this.logW2Span = Math.log(this.W2.max / this.W2.min);
  }

  private findW2Range(): Interval {
    const { Q2, W2, t, xpom } = this.region;
    const W2At = (x: number, virtuality: number, transfer: number): number =>
      PROTON_MASS2 + (this.meson2 + virtuality - transfer) / x - virtuality;
    const min = Math.max(W2.min, Kinematics.W2min(this.mesonMass), W2At(xpom.max, Q2.min, t.max));
    const max = Math.min(W2.max, this.source.largestW2, xpom.min > 0 ? W2At(xpom.min, Q2.max, t.min) : Infinity);
    if (!(min < max && xpom.min < xpom.max && Q2.min <= Q2.max)) return { min: max, max };
    const probes = linearSpace(0, 1, W_PROBES + 1).map((u) => (u === 1 ? max : min * (max / min) ** u));
    const hasRoom = (at: number): boolean => this.hasRoomAt(at);
    const first = probes.findIndex(hasRoom);
    const last = probes.findLastIndex(hasRoom);
    if (first < 0) return { min: max, max };
    return {
      min: first === 0 ? min : findBoundary(probes[first], probes[first - 1], hasRoom),
      max: last === W_PROBES ? max : findBoundary(probes[last], probes[last + 1], hasRoom),
    };
  }

  private hasRoomAt(W2: number): boolean {
    if (!this.limitQ2(W2)) return false;
    const { min, max } = this.Q2;
    for (let probe = 0; probe <= Q2_PROBES; probe++) {
      if (this.limitAbsT(this.source.spansQ2 ? min * (max / min) ** (probe / Q2_PROBES) : 0, W2)) return true;
    }
    return false;
  }

  private limitQ2(W2: number): boolean {
    const { Q2, source, region, meson2 } = this;
    source.Q2Limits(W2, Q2);
    if (!source.spansQ2) return true;
    const w = W2 - PROTON_MASS2;
    const { xpom } = region;
    Q2.min = Math.max(Q2.min, region.Q2.min, (xpom.min * w - meson2 + region.t.min) / (1 - xpom.min));
    Q2.max = Math.min(
      Q2.max,
      region.Q2.max,
      xpom.max < 1 ? (xpom.max * w - meson2 + region.t.max) / (1 - xpom.max) : Infinity,
    );
    return Q2.min > 0 && Q2.min < Q2.max;
  }

  private limitAbsT(Q2: number, W2: number): boolean {
    const { absT, region, meson2 } = this;
    absTLimits(this.source.leastVirtuality(Q2, W2), W2, this.mesonMass, absT);
    const transfer = W2 + Q2 - PROTON_MASS2;
    absT.min = Math.max(absT.min, -region.t.max, region.xpom.min * transfer - meson2 - Q2);
    absT.max = Math.min(absT.max, -region.t.min, region.xpom.max * transfer - meson2 - Q2);
    return absT.min < absT.max;
  }

  /** Sets W² and Q², and the limits on |t| there. Returns the Jacobian, or 0 where no t is allowed. */
  private placePhoton(u0: number, u1: number): number {
    const { point, Q2 } = this;
    point.W2 = Math.min(this.W2.min * Math.exp(u0 * this.logW2Span), this.W2.max);
    if (!this.limitQ2(point.W2)) return 0;
    let jacobian = point.W2 * this.logW2Span;
    point.Q2 = 0;
    if (this.source.spansQ2) {
      const logSpan = Math.log(Q2.max / Q2.min);
      point.Q2 = Math.min(Q2.min * Math.exp(u1 * logSpan), Q2.max);
      jacobian *= point.Q2 * logSpan;
    }
    return this.limitAbsT(point.Q2, point.W2) ? jacobian : 0;
  }

  /** Sets `point`, and returns the Jacobian: 0 where the point is not allowed. */
  place(u0: number, u1: number, u2: number): number {
    if (u0 !== this.lastU0 || u1 !== this.lastU1) {
      this.photonJacobian = this.placePhoton(u0, u1);
      this.lastU0 = u0;
      this.lastU1 = u1;
    }
    if (this.photonJacobian === 0) return 0;
    const { point, absT } = this;
    const span = absT.max - absT.min;
    const cubic = (1 - FORWARD_SLOPE) * u2 * u2;
    const root = u2 * (FORWARD_SLOPE + cubic);
    point.t = -(absT.min + span * root * root);
    point.xpom = (this.meson2 + point.Q2 - point.t) / (point.W2 + point.Q2 - PROTON_MASS2);
    return this.photonJacobian * 2 * span * root * (FORWARD_SLOPE + 3 * cubic);
  }

  /** A box around the allowed points. Each limit is monotonic in the other variables, so the corners give it. */
  bounds(): Region {
    const { W2, region, source, mesonMass } = this;
    const atLowestW = new MutableInterval();
    source.Q2Limits(W2.min, atLowestW);
    const { xpom: x } = region;
    const largestForX = x.max < 1 ? (x.max * (W2.max - PROTON_MASS2) - this.meson2) / (1 - x.max) : Infinity;
    const Q2 = intersect(intersect(region.Q2, atLowestW), { min: 0, max: largestForX });
    const widest = absTLimits(source.leastVirtuality(Q2.max, W2.max), W2.max, mesonMass).max;
    const t = intersect(region.t, { min: -widest, max: -absTLimits(Q2.min, W2.max, mesonMass).min });
    const xpom = intersect(x, {
      min: Kinematics.xpomeron(t.max, Q2.min, W2.max, mesonMass),
      max: Kinematics.xpomeron(t.min, Q2.max, W2.min, mesonMass),
    });
    return { Q2, W2, t, xpom };
  }
}
