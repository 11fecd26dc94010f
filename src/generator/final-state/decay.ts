import { Direction, type RandomStream } from "../../numerics/random.js";
import { FourVector } from "../../physics/four-vector.js";
import type { Daughter } from "../../physics/particles.js";
import type { Scattering } from "./scattering.js";

/** A two-body decay that conserves s-channel helicity (Schilling and Wolf, Nucl. Phys. B61 (1973) 381). */
export class HelicityDecay {
  private cosTheta = Number.NaN;
  private readonly psi = new Direction();

  constructor(readonly daughter: Daughter) {}

  /** Draws θ and ψ. @param polarization the photon's ε */
  drawAngles(isLongitudinal: boolean, polarization: number, random: RandomStream): void {
    const { isLepton } = this.daughter;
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
   * The lab momentum of the first daughter, at the angles drawn. In the meson's rest frame z is opposite to the
   * recoil and y is the normal of the production plane; ψ starts where the lepton plane lies from that plane.
   */
  firstDaughter(meson: FourVector, mass: number, recoil: FourVector, scattering: Scattering): FourVector {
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
    const momentum = Math.sqrt(Math.max(0, (mass * mass) / 4 - this.daughter.mass ** 2));
    const across = momentum * Math.sqrt(Math.max(0, 1 - this.cosTheta * this.cosTheta));
    const alongX = across * (this.psi.cos * cosRecoil + this.psi.sin * sinRecoil);
    const alongY = across * (this.psi.sin * cosRecoil - this.psi.cos * sinRecoil);
    const alongZ = momentum * this.cosTheta;
    return new FourVector(
      alongX * xx + alongY * (zy * xz - zz * xy) + alongZ * zx,
      alongX * xy + alongY * (zz * xx - zx * xz) + alongZ * zy,
      alongX * xz + alongY * (zx * xy - zy * xx) + alongZ * zz,
      mass / 2,
    ).fromRestFrameOf(meson, mass);
  }
}
