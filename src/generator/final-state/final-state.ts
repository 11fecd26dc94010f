import type { PhasePoint } from "../../amplitudes/source.js";
import { Cascade } from "../../nucleus/breakup/cascade.js";
import type { Nucleus } from "../../nucleus/nucleus.js";
import type { RandomStream } from "../../numerics/random.js";
import { Axis } from "../../physics/axis.js";
import { PROTON_MASS, PROTON_MASS2 } from "../../physics/constants.js";
import { FourVector } from "../../physics/four-vector.js";
import { MESONS, type Meson } from "../../physics/particles.js";
import type { SettingValues } from "../../settings/declaration.js";
import { LINE, type Particle } from "../particle.js";
import { Photon, type PhotonSource } from "../photon/source.js";
import { addDaughters } from "./decay.js";
import { type Aim, drawPolarisedAxis, HelicityAxis } from "./decay-axis.js";
import { type DecayMode, decayModeOf } from "./decay-modes.js";
import { dissociationMassAt, fitsDissociation, LEAST_DISSOCIATION_EXCITATION } from "./dissociation.js";
import { decayDissociatedProton } from "./dissociation-decay.js";
import { type LineShape, lineShapeOf } from "./line-shape.js";
import * as record from "./record.js";
import { excitationEnergy, Scattering } from "./scattering.js";
import { hasSpectators, Knockout } from "./spectators.js";

/** A hadron's photon is drawn again while its virtuality leaves no room for a dissociated proton. */
const MOST_PHOTON_DRAWS = 100;

/** Builds the particles of an event from its point in phase space. */
export class FinalState {
  /** Of the last event. */
  readonly photon = new Photon();
  t = Number.NaN;
  excitation = Number.NaN;
  dissociationMass = Number.NaN;
  private mass = Number.NaN;
  private isIncoherent = false;
  private isKnockout = false;
  private lines: readonly Particle[] = [];

  /** All events share these. */
  private readonly emitterLine: Particle;
  private readonly targetLine: Particle;
  private readonly meson: Meson;
  private readonly lineShape?: LineShape;
  private readonly decay?: DecayMode;
  private readonly helicity: HelicityAxis;
  private readonly axis = new Axis();
  private readonly scattering: Scattering;
  private readonly knockout?: Knockout;

  /** @param direction 1 when the target flies along +z, and −1 in a turned event */
  constructor(
    private readonly source: PhotonSource,
    private readonly direction: number,
    private readonly nucleus: Nucleus,
    private readonly values: SettingValues,
    private readonly cascade: Cascade = new Cascade(nucleus.Z, nucleus.A),
  ) {
    this.meson = MESONS[values.vectorMesonId];
    this.decay = decayModeOf(values);
    this.helicity = new HelicityAxis(this.decay?.isLeptonic ?? false);
    if (values.mesonLineShape) this.lineShape = lineShapeOf(this.meson, this.decay?.threshold ?? 0);
    this.emitterLine = record.emitterLine(source.emitter, -direction);
    this.targetLine = record.targetLine(source.target, direction);
    this.scattering = new Scattering(direction);
    if (hasSpectators(nucleus, values)) this.knockout = new Knockout(nucleus, this.scattering);
  }

  /** Lines 0 to 6 and the meson's daughters: all that a cut may look at. */
  react(point: Readonly<PhasePoint>, isLongitudinal: boolean, isIncoherent: boolean, random: RandomStream): Particle[] {
    const { scattering, helicity, decay, axis } = this;
    this.begin(point.t, isIncoherent);
    const transfer =
      isIncoherent && this.nucleus.A === 1 ? this.drawDissociation(point, random) : this.drawScattering(point, random);
    const particles = this.fixedLines(scattering.photon(this.photon), transfer);
    if (!decay) return particles;
    helicity.drawAngles(isLongitudinal, this.photon.polarization, random);
    helicity.orient(axis, particles[LINE.meson].p, this.mass, particles[LINE.recoil].p, scattering);
    addDaughters(particles, decay, axis, random);
    return particles;
  }

  /**
   * The same for a coherent meson of a given transverse momentum and polarisation, after `photon` has been set along
   * the axis. Undefined when that momentum does not fit.
   */
  reactAimed(W2: number, aim: Aim, random: RandomStream): Particle[] | undefined {
    const { scattering, photon, decay, axis } = this;
    const pt2 = aim.px * aim.px + aim.py * aim.py;
    const room = Math.sqrt(W2) - Math.sqrt(PROTON_MASS2 + pt2);
    const heaviest = Math.sqrt(Math.max(0, room * Math.abs(room) - pt2));
    if (heaviest <= (this.lineShape?.(0, Infinity) ?? this.meson.mass)) return undefined;
    this.mass = this.drawMass(heaviest, random);
    const transfer = scattering.aimedTransfer(this.source.target.unit, photon, W2, this.mass, aim.px, aim.py);
    this.begin(-scattering.absT, false);
    const q = new FourVector(
      0,
      0,
      (this.direction * (photon.plus - photon.minus)) / 2,
      (photon.plus + photon.minus) / 2,
    );
    const particles = this.fixedLines(q, transfer);
    if (!decay) return particles;
    drawPolarisedAxis(axis, aim, decay.isLeptonic, particles[LINE.meson].p, this.mass, random);
    addDaughters(particles, decay, axis, random);
    return particles;
  }

  /** Appends the products of the last event's recoil, if it has any. */
  breakUp(particles: Particle[], random: RandomStream): void {
    if (this.isIncoherent && (this.nucleus.A === 1 || this.values.enableNuclearBreakup))
      record.addBreakupProducts(particles, this.targetProducts(0, random));
  }

  /**
   * What becomes of the last event's recoil, in its rest frame; an unexcited one is its own sole product.
   * @param deposit a further excitation of a nucleus, in GeV
   */
  targetProducts(deposit: number, random: RandomStream): readonly record.Product[] {
    const recoil = this.lines[LINE.recoil];
    if (this.dissociationMass > 0) {
      const proton = this.lines[LINE.target].p.toRestFrameOf(recoil.p, recoil.generatedMass);
      return decayDissociatedProton(recoil.generatedMass, this.axis.setAlong(proton), random);
    }
    if (this.knockout && this.isKnockout && deposit === 0) return this.knockout.products(recoil, random);
    return this.cascade.run(this.excitation + deposit, random);
  }

  private begin(t: number, isIncoherent: boolean): void {
    this.t = t;
    this.isIncoherent = isIncoherent;
    this.isKnockout = false;
    this.excitation = this.dissociationMass = 0;
  }

  private drawMass(heaviest: number, random: RandomStream): number {
    return this.lineShape ? this.lineShape(random.uniform(), heaviest) : this.meson.mass;
  }

  /** The photon, the azimuths, and then each mass from what still fits. Returns Δ. */
  private drawScattering(point: Readonly<PhasePoint>, random: RandomStream): FourVector {
    const { source, photon, scattering, knockout } = this;
    source.emit(point, random, photon);
    scattering.drawAzimuths(random);
    scattering.setTarget(source.target.unit, photon, point.t);
    this.mass = this.drawMass(scattering.heaviestMeson(0), random);
    if (!this.isIncoherent) return scattering.transfer(this.mass, 0);

    scattering.setTarget(source.target.whole, photon, point.t);
    if (knockout?.draw(this.mass, random)) {
      this.isKnockout = true;
      this.excitation = knockout.excitation;
      return knockout.transfer;
    }
    const highest = scattering.highestExcitation(this.mass);
    this.excitation = excitationEnergy(random.uniform(), highest, this.values.maxNuclearExcitationEnergy);
    return scattering.transfer(this.mass, this.excitation);
  }

  /** The same for a proton that dissociates, at a point where the lightest Y fits beside the meson's pole mass. */
  private drawDissociation(point: Readonly<PhasePoint>, random: RandomStream): FourVector {
    const { source, photon, scattering } = this;
    let draws = 0;
    do {
      // At the very edge, only the photon of the point itself fits.
      if (++draws > MOST_PHOTON_DRAWS) photon.setMomentum(point.Q2, point.W2, source.emitter.whole, source.target.unit);
      else source.emit(point, random, photon);
    } while (photon.Q2 > point.Q2 && !fitsDissociation({ ...point, Q2: photon.Q2 }, this.meson.mass));
    scattering.drawAzimuths(random);
    scattering.setTarget(source.target.unit, photon, point.t);
    this.mass = this.drawMass(scattering.heaviestMeson(LEAST_DISSOCIATION_EXCITATION), random);
    const heaviest = Math.min(this.values.maxDissociationMass, PROTON_MASS + scattering.highestExcitation(this.mass));
    this.dissociationMass = dissociationMassAt(random.uniform(), heaviest);
    this.excitation = this.dissociationMass - PROTON_MASS;
    return scattering.transfer(this.mass, this.excitation);
  }

  private fixedLines(q: FourVector, transfer: FourVector): Particle[] {
    const { emitterLine: emitter, targetLine: target } = this;
    const particles = [
      emitter,
      target,
      record.scatteredLine(emitter, q),
      record.photonLine(q, this.photon.Q2),
      record.mesonLine(this.meson.id, q.minus(transfer), this.mass, this.decay?.products.length ?? 0),
      record.pomeronLine(transfer, this.t),
      record.recoilLine(target, transfer, this.excitation, this.isIncoherent),
    ];
    this.lines = particles;
    return particles;
  }
}
