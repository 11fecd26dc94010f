import type { PhasePoint } from "../../amplitudes/source.js";
import { Cascade } from "../../nucleus/breakup/cascade.js";
import { nuclearMass } from "../../nucleus/masses.js";
import type { Nucleus } from "../../nucleus/nucleus.js";
import type { RandomStream } from "../../numerics/random.js";
import { FourVector } from "../../physics/four-vector.js";
import { DAUGHTERS, MESONS, type Meson, PDG } from "../../physics/particles.js";
import type { SettingValues } from "../../settings/declaration.js";
import type { AxialMomentum, Beam } from "../beam.js";
import { LINE, type Particle, STATUS } from "../event.js";
import { Photon, type PhotonSource } from "../photon/source.js";
import { HelicityDecay } from "./decay.js";
import { type LineShape, lineShapeOf } from "./line-shape.js";
import { excitationEnergy, Scattering } from "./scattering.js";

const lines = (...indices: number[]): readonly number[] => Object.freeze(indices);

/** The parents and daughters of the Users Guide's record, which lists the pomeron's parent twice. */
const NONE = lines();
const OF_EMITTER = lines(LINE.emitter);
const OF_PHOTON = lines(LINE.photon);
const OF_MESON = lines(LINE.meson);
const OF_RECOIL = lines(LINE.recoil);
const POMERON_PARENTS = lines(LINE.photon, LINE.photon);
const RECOIL_PARENTS = lines(LINE.target, LINE.pomeron);
const EMITTER_DAUGHTERS = lines(LINE.scattered, LINE.photon);
const PHOTON_DAUGHTERS = lines(LINE.meson, LINE.pomeron);
const MESON_DAUGHTERS = lines(LINE.recoil + 1, LINE.recoil + 2);

function particle(
  index: number,
  pdgId: number,
  status: number,
  parents: readonly number[],
  daughters: readonly number[],
  generatedMass: number,
  p: FourVector,
  wholeMomentum: FourVector = p,
): Particle {
  return { index, pdgId, status, parents, daughters, p, wholeMomentum, generatedMass };
}

function beamParticle(index: number, daughters: readonly number[], beam: Beam, direction: number): Particle {
  const vector = ({ energy, mass }: AxialMomentum): FourVector =>
    new FourVector(0, 0, direction * Math.sqrt((energy - mass) * (energy + mass)), energy);
  const p = vector(beam.unit);
  return particle(
    index,
    beam.pdgId,
    STATUS.beam,
    NONE,
    daughters,
    beam.whole.mass,
    p,
    beam.whole === beam.unit ? p : vector(beam.whole),
  );
}

/** Builds the particles of an event from its point in phase space. */
export class FinalState {
  /** Of the last event. */
  readonly photon = new Photon();
  excitation = Number.NaN;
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
    const { source, photon, scattering, decay } = this;
    source.emit(point, random, photon);
    scattering.setAzimuths(random.azimuth(), random.azimuth());
    scattering.setTarget(source.target.unit, photon, point.t);
    const mass = this.lineShape ? this.lineShape(random.uniform(), scattering.heaviestMeson()) : this.meson.mass;
    this.excitation = 0;
    if (isIncoherent) {
      scattering.setTarget(source.target.whole, photon, point.t);
      this.excitation = excitationEnergy(random.uniform(), scattering.highestExcitation(mass), this.excitationCap);
    }

    const emitter = beamParticle(LINE.emitter, EMITTER_DAUGHTERS, source.emitter, -this.direction);
    const target = beamParticle(LINE.target, OF_RECOIL, source.target, this.direction);
    const q = scattering.photon(photon);
    const transfer = scattering.transfer(mass, this.excitation);
    const meson = q.minus(transfer);
    const scattered = emitter.p.minus(q);
    const wholeScattered = emitter.wholeMomentum === emitter.p ? scattered : emitter.wholeMomentum.minus(q);
    const recoil = target.p.plus(transfer);
    const wholeRecoil = target.wholeMomentum === target.p ? recoil : target.wholeMomentum.plus(transfer);
    const recoilMass = target.generatedMass + this.excitation;
    const fragmentLines: number[] | undefined = isIncoherent && this.cascade ? [] : undefined;
    const mesonStatus = decay ? STATUS.intermediate : STATUS.final;
    const recoilStatus = isIncoherent ? STATUS.intermediate : STATUS.final;
    const particles = [
      emitter,
      target,
      particle(
        LINE.scattered,
        emitter.pdgId,
        STATUS.final,
        OF_EMITTER,
        NONE,
        emitter.generatedMass,
        scattered,
        wholeScattered,
      ),
      particle(LINE.photon, PDG.photon, STATUS.intermediate, OF_EMITTER, PHOTON_DAUGHTERS, -Math.sqrt(photon.Q2), q),
      particle(LINE.meson, this.meson.id, mesonStatus, OF_PHOTON, decay ? MESON_DAUGHTERS : NONE, mass, meson),
      particle(
        LINE.pomeron,
        PDG.pomeron,
        STATUS.intermediate,
        POMERON_PARENTS,
        OF_RECOIL,
        -Math.sqrt(-point.t),
        transfer,
      ),
      particle(
        LINE.recoil,
        target.pdgId,
        recoilStatus,
        RECOIL_PARENTS,
        fragmentLines ?? NONE,
        recoilMass,
        recoil,
        wholeRecoil,
      ),
    ];

    if (decay) {
      const { id, mass: daughterMass } = decay.daughter;
      decay.drawAngles(isLongitudinal, photon.polarization, random);
      const first = decay.firstDaughter(meson, mass, recoil, scattering);
      particles.push(
        particle(MESON_DAUGHTERS[0], id, STATUS.final, OF_MESON, NONE, daughterMass, first),
        particle(MESON_DAUGHTERS[1], -id, STATUS.final, OF_MESON, NONE, daughterMass, meson.minus(first)),
      );
    }
    if (fragmentLines) this.addFragments(particles, fragmentLines, random);
    return particles;
  }

  private addFragments(particles: Particle[], fragmentLines: number[], random: RandomStream): void {
    const { wholeMomentum: nucleus, generatedMass } = particles[LINE.recoil];
    for (const { Z, A, pdgId, p } of this.cascade?.run(this.excitation, random) ?? []) {
      const whole = p.fromRestFrameOf(nucleus, generatedMass);
      fragmentLines.push(particles.length);
      particles.push(
        particle(
          particles.length,
          pdgId,
          STATUS.final,
          OF_RECOIL,
          NONE,
          nuclearMass(Z, A),
          A > 1 ? whole.times(1 / A) : whole,
          whole,
        ),
      );
    }
  }
}
