import type { PhasePoint } from "../../amplitudes/source.js";
import { Cascade } from "../../nucleus/breakup/cascade.js";
import type { Nucleus } from "../../nucleus/nucleus.js";
import type { RandomStream } from "../../numerics/random.js";
import { DAUGHTERS, MESONS, type Meson } from "../../physics/particles.js";
import type { SettingValues } from "../../settings/declaration.js";
import type { Particle } from "../event.js";
import { Photon, type PhotonSource } from "../photon/source.js";
import { HelicityDecay } from "./decay.js";
import { type LineShape, lineShapeOf } from "./line-shape.js";
import * as record from "./record.js";
import { excitationEnergy, Scattering } from "./scattering.js";

/** Builds the particles of an event from its point in phase space. */
export class FinalState {
  /** Of the last event. */
  readonly photon = new Photon();
  excitation = Number.NaN;
  private mass = Number.NaN;
  private readonly meson: Meson;
  private readonly lineShape?: LineShape;
  private readonly decay?: HelicityDecay;
  private readonly cascade?: Cascade;
  private readonly excitationCap: number;
  private readonly scattering: Scattering;

  /** @param direction 1 when the target flies along +z, and −1 in a turned event */
  constructor(
    private readonly source: PhotonSource,
    private readonly direction: number,
    nucleus: Nucleus,
    values: SettingValues,
  ) {
    const daughter = DAUGHTERS[values.decayDaughterId];
    this.meson = MESONS[values.vectorMesonId];
    if (values.mesonLineShape) this.lineShape = lineShapeOf(this.meson, 2 * (daughter?.mass ?? 0));
    if (daughter) this.decay = new HelicityDecay(daughter);
    if (values.enableNuclearBreakup && nucleus.A > 1) this.cascade = new Cascade(nucleus.Z, nucleus.A);
    this.excitationCap = values.maxNuclearExcitationEnergy;
    this.scattering = new Scattering(direction);
  }

  build(point: Readonly<PhasePoint>, isLongitudinal: boolean, isIncoherent: boolean, random: RandomStream): Particle[] {
    const { source, scattering, decay } = this;
    this.drawReaction(point, isIncoherent, random);
    const emitter = record.emitterLine(source.emitter, -this.direction);
    const target = record.targetLine(source.target, this.direction);
    const q = scattering.photon(this.photon);
    const transfer = scattering.transfer(this.mass, this.excitation);
    const scattered = record.scatteredLine(emitter, q);
    const photon = record.photonLine(q, this.photon.Q2);
    const meson = record.mesonLine(this.meson.id, q.minus(transfer), this.mass, decay !== undefined);
    const pomeron = record.pomeronLine(transfer, point.t);
    const recoil = record.recoilLine(target, transfer, this.excitation, isIncoherent);

    let particles: Particle[];
    if (decay) {
      decay.drawAngles(isLongitudinal, this.photon.polarization, random);
      const p = decay.firstDaughter(meson.p, this.mass, recoil.p, scattering);
      const first = record.daughterLine(0, decay.daughter, p);
      const second = record.daughterLine(1, decay.daughter, meson.p.minus(p));
      particles = [emitter, target, scattered, photon, meson, pomeron, recoil, first, second];
    } else particles = [emitter, target, scattered, photon, meson, pomeron, recoil];
    if (isIncoherent && this.cascade) record.addBreakupProducts(particles, this.cascade.run(this.excitation, random));
    return particles;
  }

  /** The photon, the azimuths, and then each mass from what still fits. */
  private drawReaction(point: Readonly<PhasePoint>, isIncoherent: boolean, random: RandomStream): void {
    const { source, photon, scattering } = this;
    source.emit(point, random, photon);
    scattering.drawAzimuths(random);
    scattering.setTarget(source.target.unit, photon, point.t);
    this.mass = this.lineShape ? this.lineShape(random.uniform(), scattering.heaviestMeson()) : this.meson.mass;
    this.excitation = 0;
    if (!isIncoherent) return;
    scattering.setTarget(source.target.whole, photon, point.t);
    this.excitation = excitationEnergy(random.uniform(), scattering.highestExcitation(this.mass), this.excitationCap);
  }
}
