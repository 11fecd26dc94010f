import type { RandomStream } from "../../numerics/random.js";
import { FourVector } from "../../physics/four-vector.js";
import type { Daughter } from "../../physics/particles.js";
import type { Scattering } from "./scattering.js";

/** A two-body decay that conserves s-channel helicity (Schilling and Wolf, Nucl. Phys. B61 (1973) 381). */
export class HelicityDecay {
  private cosTheta = Number.NaN;
  private cosPsi = Number.NaN;
  private sinPsi = Number.NaN;

  constructor(readonly daughter: Daughter) {}

  /** Draws θ and ψ, by rejection. */
  drawAngles(isLongitudinal: boolean, polarization: number, random: RandomStream): void {
    const { isLepton } = this.daughter;
    for (;;) {
      const cosTheta = 2 * random.uniform() - 1;
      const sin2Theta = 1 - cosTheta * cosTheta;
      // A point in the unit disc gives the azimuth without a sine, and its squared radius is a uniform number to spare.
      const x = 2 * random.uniform() - 1;
      const y = 2 * random.uniform() - 1;
      const radius2 = x * x + y * y;
      if (radius2 >= 1) continue;
      const modulation = (polarization * (x * x - y * y)) / radius2;
      // Leptons leave where pseudoscalars do not: the two densities, scaled to at most 1, add up to 1.
      const pseudoscalar = isLongitudinal ? 1 - sin2Theta : (sin2Theta * (1 + modulation)) / 2;
      if (radius2 >= (isLepton ? 1 - pseudoscalar : pseudoscalar)) continue;
      this.cosTheta = cosTheta;
      this.cosPsi = x / Math.sqrt(radius2);
      this.sinPsi = y / Math.sqrt(radius2);
      return;
    }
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

    const { cosRecoil, sinRecoil } = scattering;
    const momentum = Math.sqrt(Math.max(0, (mass * mass) / 4 - this.daughter.mass ** 2));
    const across = momentum * Math.sqrt(1 - this.cosTheta * this.cosTheta);
    const alongX = across * (this.cosPsi * cosRecoil + this.sinPsi * sinRecoil);
    const alongY = across * (this.sinPsi * cosRecoil - this.cosPsi * sinRecoil);
    const alongZ = momentum * this.cosTheta;
    return new FourVector(
      alongX * xx + alongY * (zy * xz - zz * xy) + alongZ * zx,
      alongX * xy + alongY * (zz * xx - zx * xz) + alongZ * zy,
      alongX * xz + alongY * (zx * xy - zy * xx) + alongZ * zz,
      mass / 2,
    ).fromRestFrameOf(meson, mass);
  }
}
