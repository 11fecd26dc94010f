import { Direction, type RandomStream } from "../../numerics/random.js";
import type { Axis } from "../../physics/axis.js";
import type { FourVector } from "../../physics/four-vector.js";
import type { Scattering } from "./scattering.js";

/** The axis of a decay that conserves s-channel helicity (Schilling and Wolf, Nucl. Phys. B61 (1973) 381). */
export class HelicityAxis {
  private cosTheta = Number.NaN;
  private readonly psi = new Direction();

  constructor(private readonly isLepton: boolean) {}

  /** Draws θ and ψ. @param polarization the photon's ε */
  drawAngles(isLongitudinal: boolean, polarization: number, random: RandomStream): void {
    const { isLepton } = this;
    const a = 2 * random.uniform() - 1;
    const b = 2 * random.uniform() - 1;
    const c = 2 * random.uniform() - 1;
    // Of three uniform numbers, the middle one follows 1 − cos²θ, and the one of largest modulus follows cos²θ.
    const low = Math.min(a, b, c);
    const high = Math.max(a, b, c);
    const outermost = high > -low ? high : low;
    if (isLepton === isLongitudinal) this.cosTheta = a + b + c - low - high;
    else this.cosTheta = isLepton && random.uniform() < 3 / 4 ? a : outermost;

    // ψ follows 1 + modulation · cos 2ψ. A uniform ψ that is not kept is turned by 90°, which fills in what is missing.
    const cos2Theta = this.cosTheta * this.cosTheta;
    const modulation = isLongitudinal ? 0 : polarization * (isLepton ? (cos2Theta - 1) / (cos2Theta + 1) : 1);
    const { psi } = this;
    random.direction(psi);
    const { cos, sin } = psi;
    if (2 * random.uniform() < 1 + modulation * (cos * cos - sin * sin)) return;
    psi.cos = -sin;
    psi.sin = cos;
  }

  /**
   * Sets the axis in the meson's rest frame, at the angles drawn. There z is opposite to the
   * recoil and y is the normal of the production plane; ψ starts where the lepton plane lies from that plane.
   */
  orient(axis: Axis, meson: FourVector, mass: number, recoil: FourVector, scattering: Scattering): void {
    const back = recoil.toRestFrameOf(meson, mass);
    const toUnit = -1 / Math.sqrt(back.px * back.px + back.py * back.py + back.pz * back.pz);
    const zx = back.px * toUnit;
    const zy = back.py * toUnit;
    const zz = back.pz * toUnit;
    const normal = scattering.normal().toRestFrameOf(meson, mass);
    let xx = normal.py * zz - normal.pz * zy;
    let xy = normal.pz * zx - normal.px * zz;
    let xz = normal.px * zy - normal.py * zx;
    const length = Math.sqrt(xx * xx + xy * xy + xz * xz);
    xx /= length;
    xy /= length;
    xz /= length;

    const { cos: cosRecoil, sin: sinRecoil } = scattering.recoilAzimuth;
    const across = Math.sqrt(Math.max(0, 1 - this.cosTheta * this.cosTheta));
    const alongX = across * (this.psi.cos * cosRecoil + this.psi.sin * sinRecoil);
    const alongY = across * (this.psi.sin * cosRecoil - this.psi.cos * sinRecoil);
    const alongZ = this.cosTheta;
    axis.set(
      alongX * xx + alongY * (zy * xz - zz * xy) + alongZ * zx,
      alongX * xy + alongY * (zz * xx - zx * xz) + alongZ * zy,
      alongX * xz + alongY * (zx * xy - zy * xx) + alongZ * zz,
    );
  }
}

/** A coherent meson's transverse momentum in the lab, and its complex polarisation vector M, which needs no norm. */
export interface Aim {
  readonly px: number;
  readonly py: number;
  /** M along p_T. */
  readonly alongRe: number;
  readonly alongIm: number;
  /** M along ẑ × p_T. */
  readonly acrossRe: number;
  readonly acrossIm: number;
}

/**
 * Draws the axis n of a linearly polarised meson's decay: from |M·n|², or from |M|² − |M·n|² for leptons. That holds in
 * the rest frame reached by a boost along z and then along p_T, which is turned against that of a single boost.
 */
export function drawPolarisedAxis(
  axis: Axis,
  aim: Aim,
  isLepton: boolean,
  meson: FourVector,
  mass: number,
  random: RandomStream,
): void {
  const { alongRe, alongIm, acrossRe, acrossIm } = aim;
  const norm = alongRe * alongRe + alongIm * alongIm + acrossRe * acrossRe + acrossIm * acrossIm;
  let isBelow: boolean;
  do {
    const { x, y } = axis.setIsotropic(random);
    isBelow = norm * random.uniform() < (alongRe * x + acrossRe * y) ** 2 + (alongIm * x + acrossIm * y) ** 2;
  } while (isBelow === isLepton);

  // The Wigner rotation of the two boosts, in the plane of p_T and z.
  const pt = Math.sqrt(aim.px * aim.px + aim.py * aim.py);
  const transverseMass = Math.sqrt(mass * mass + pt * pt);
  const scale = 1 / (transverseMass * (meson.E + mass));
  const cos = (transverseMass * transverseMass + mass * meson.E) * scale;
  const sin = pt * meson.pz * scale;
  const along = cos * axis.x - sin * axis.z;
  const cosPhi = pt > 0 ? aim.px / pt : 1;
  const sinPhi = pt > 0 ? aim.py / pt : 0;
  axis.set(along * cosPhi - axis.y * sinPhi, along * sinPhi + axis.y * cosPhi, sin * axis.x + cos * axis.z);
}
