import { nuclearMass } from "../../nucleus/masses.js";
import type { Nucleus } from "../../nucleus/nucleus.js";
import { linearSpace } from "../../numerics/quadrature.js";
import type { RandomStream } from "../../numerics/random.js";
import { TabulatedDistribution } from "../../numerics/tabulated-distribution.js";
import { Axis, decayMomentum } from "../../physics/axis.js";
import { HBARC } from "../../physics/constants.js";
import { FourVector } from "../../physics/four-vector.js";
import { nucleusPdgId } from "../../physics/particles.js";
import type { SettingValues } from "../../settings/declaration.js";
import type { Particle } from "../particle.js";
import type { Product } from "./record.js";
import type { Scattering } from "./scattering.js";

const HEAVIEST_WITH_SPECTATORS = 4;
const MOST_DRAWS = 100;
/** GeV: the two scales of Hulthén's wave function of the deuteron. */
const HULTHEN = Object.freeze({ a: 0.228 * HBARC, b: 1.18 * HBARC });
/** GeV. Beyond it the struck nucleon of a deuteron is spacelike. */
const FASTEST_SPECTATOR = 0.71;
/** GeV, by A: the width of each component of the spectators' momentum. */
const MOMENTUM_WIDTHS: Readonly<Record<number, number>> = { 3: 0.06, 4: 0.09 };
/** GeV: the kinetic energy with which two protons or two neutrons part. */
const PARTING_ENERGY = 0.001;

type Piece = Required<Omit<Product, "p">>;

/** A way to knock a nucleon out. The rest is `isUnbound` when it is pp or nn. */
interface Channel {
  readonly nucleon: Piece;
  readonly rest: Piece;
  readonly isUnbound: boolean;
}

function piece(Z: number, A: number, excitation = 0): Piece {
  return { Z, A, pdgId: nucleusPdgId(Z, A), mass: nuclearMass(Z, A) + excitation };
}

function channelOf({ Z, A }: Nucleus, charge: number): Channel {
  const isUnbound = A === 3 && Z - charge !== 1;
  return { nucleon: piece(charge, 1), rest: piece(Z - charge, A - 1, isUnbound ? PARTING_ENERGY : 0), isUnbound };
}

/** A two-body decay at rest, with the first piece along the axis. */
function split(mass: number, first: Piece, second: Piece, axis: Axis): Product[] {
  const momentum = decayMomentum(mass, first.mass, second.mass);
  return [
    { ...first, p: axis.along(momentum, Math.hypot(momentum, first.mass)) },
    { ...second, p: axis.along(-momentum, Math.hypot(momentum, second.mass)) },
  ];
}

export function hasSpectators({ A }: Nucleus, { enableNuclearBreakup }: SettingValues): boolean {
  return enableNuclearBreakup && A > 1 && A <= HEAVIEST_WITH_SPECTATORS;
}

/** γ* + a bound nucleon → meson + a free nucleon, while the rest of a light nucleus looks on, with no rescattering. */
export class Knockout {
  /** Of the last draw that fitted: the products' invariant mass less the nucleus's, and Δ in the lab. */
  excitation = Number.NaN;
  transfer = new FourVector(0, 0, 0, 0);
  /** In the nucleus's frame, on the photon's axes. */
  private rest = this.transfer;
  private channel: Channel;
  /** By the charge of the struck nucleon. */
  private readonly channels: readonly Channel[];
  private readonly hulthen?: TabulatedDistribution;
  private readonly axis = new Axis();

  constructor(
    private readonly nucleus: Nucleus,
    private readonly scattering: Scattering,
  ) {
    this.channels = [channelOf(nucleus, 0), channelOf(nucleus, 1)];
    this.channel = this.channels[0];
    if (nucleus.A > 2) return;
    const density = (k: number): number => (k / (k * k + HULTHEN.a ** 2) - k / (k * k + HULTHEN.b ** 2)) ** 2;
    this.hulthen = new TabulatedDistribution(linearSpace(0, FASTEST_SPECTATOR, 2048), density);
  }

  /** For a scattering that is set on the whole nucleus. False when no draw fits, as at very small |t|. */
  draw(mesonMass: number, random: RandomStream): boolean {
    const { Z, A } = this.nucleus;
    this.channel = this.channels[random.uniform() < Z / A ? 1 : 0];
    for (let draws = 0; draws < MOST_DRAWS; draws++) {
      this.rest = this.drawRest(random);
      if (this.solve(mesonMass)) return true;
    }
    return false;
  }

  private drawRest(random: RandomStream): FourVector {
    const k = this.hulthen
      ? this.hulthen.quantile(random.uniform())
      : MOMENTUM_WIDTHS[this.nucleus.A] * Math.hypot(random.normal(), random.normal(), random.normal());
    return this.axis.setIsotropic(random).along(k, Math.hypot(k, this.channel.rest.mass));
  }

  /** The two masses fix the part of Δ in the plane of the photon q and the struck nucleon S, and t fixes the other part's length. */
  private solve(mesonMass: number): boolean {
    const { scattering, rest, nucleus } = this;
    const { absT, Q2, nu, recoilAzimuth } = scattering;
    const q = new FourVector(0, 0, scattering.momentum, nu);
    const struck = new FourVector(-rest.px, -rest.py, -rest.pz, nucleus.mass - rest.E);
    const struck2 = struck.m2;
    if (struck.E <= 0 || struck2 <= 0) return false;
    const overlap = q.dot(struck);
    const determinant = overlap * overlap + Q2 * struck2;
    /** The vector in the plane that has these products with q and with S. */
    const inPlane = (withQ: number, withS: number): FourVector =>
      q
        .times((withS * overlap - withQ * struck2) / determinant)
        .plus(struck.times((withQ * overlap + withS * Q2) / determinant));

    const along = inPlane(
      -(Q2 + absT + mesonMass * mesonMass) / 2,
      (this.channel.nucleon.mass ** 2 - struck2 + absT) / 2,
    );
    const across2 = absT + along.m2;
    if (!(across2 >= 0)) return false;
    const unit = (vector: FourVector): FourVector => vector.times(1 / Math.sqrt(-vector.m2));
    const first = unit(new FourVector(1, 0, 0, 0).minus(inPlane(0, -struck.px)));
    const skew = new FourVector(0, 1, 0, 0).minus(inPlane(0, -struck.py));
    const second = unit(skew.plus(first.times(first.dot(skew))));
    const across = first.times(recoilAzimuth.cos).plus(second.times(recoilAzimuth.sin));
    const { px, py, pz, E } = along.plus(across.times(Math.sqrt(across2)));
    if (E >= nu || struck.E + E <= 0) return false;

    this.excitation = Math.sqrt(nucleus.mass * (nucleus.mass + 2 * E) - absT) - nucleus.mass;
    this.transfer = scattering.fromPhotonAxes(px, py, pz, E);
    // The meson's decay refers to the plane that the photon spans with Δ in the nucleus's frame.
    const pt = Math.hypot(px, py);
    recoilAzimuth.cos = px / pt;
    recoilAzimuth.sin = py / pt;
    return true;
  }

  /** The struck nucleon and then the spectators, in the rest frame of the recoil. */
  products({ wholeMomentum, generatedMass }: Particle, random: RandomStream): Product[] {
    const { nucleon, rest, isUnbound } = this.channel;
    const { px, py, pz, E } = this.rest;
    // Only the direction is taken through the lab, whose boosts lose digits.
    const inLab = this.scattering.fromPhotonAxes(px, py, pz, E);
    const axis = this.axis.setAlong(inLab.toRestFrameOf(wholeMomentum, generatedMass));
    const [spectator, struck] = split(generatedMass, rest, nucleon, axis);
    if (!isUnbound) return [struck, spectator];
    const half = piece(rest.Z / 2, 1);
    const pair = split(rest.mass, half, half, axis.setIsotropic(random));
    return [struck, ...pair.map(({ p }) => ({ ...half, p: p.fromRestFrameOf(spectator.p, rest.mass) }))];
  }
}
