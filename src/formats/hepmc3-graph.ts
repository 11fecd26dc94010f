import { type Event, LINE, type Particle, STATUS } from "../generator/event.js";
import { PROTON_MASS } from "../physics/constants.js";
import type { FourVector } from "../physics/four-vector.js";
import { PDG } from "../physics/particles.js";
import type { SettingValues } from "../settings/declaration.js";
import { beamPresetOf } from "./beam-effects/choice.js";
import { BeamCrossing } from "./beam-effects/crossing.js";

/** The ids of the particles that every event has. The pomeron is left out, so later ones have their line as id. */
export const ID = Object.freeze({ emitter: 1, target: 2, scattered: 3, photon: 4, meson: 5, recoil: 6 });
/** px, py, pz, E and the mass. */
export const MOMENTUM_LENGTH = 5;

const VIRTUAL_PHOTON_STATUS = 13;
const EMISSION_VERTEX = 1;
const HADRON_VERTEX = 2;

/**
 * An event as HepMC3 sees it, for the text and the tree alike. Particles and vertices count from 1 and index the
 * arrays, and 0 stands for none; in a file, vertex j has the id −j. Vertices are in the order of their first products.
 */
export class EventGraph {
  particleCount = 0;
  vertexCount = 0;
  readonly pdgIds: number[] = [0];
  readonly statuses: number[] = [0];
  /** For each particle, the vertex that it comes from, and that in which it ends. */
  readonly origins: number[] = [0];
  readonly ends: number[] = [0];
  /** For each vertex, its one or two incoming particles. */
  readonly firstIncoming: number[] = [0, ID.emitter, ID.target];
  readonly secondIncoming: number[] = [0, 0, ID.photon];
  /** Of whole nuclei. Replaced when it grows. */
  momenta = new Float64Array(16 * MOMENTUM_LENGTH);
  /** The collision point x, y, z, ct in mm, which all vertices inherit. Undefined without beam effects. */
  readonly position: Float64Array | undefined;
  private readonly crossing: BeamCrossing | undefined;
  private readonly hasNucleonBeams: boolean;

  constructor(settings: Readonly<SettingValues>) {
    const preset = beamPresetOf(settings);
    this.crossing = preset && new BeamCrossing(preset, settings.seed);
    this.position = this.crossing?.position;
    this.hasNucleonBeams = settings.hepmcBeam === "nucleon";
  }

  fill({ particles, eventNumber }: Event): void {
    const length = particles.length * MOMENTUM_LENGTH;
    if (length > this.momenta.length) this.momenta = new Float64Array(2 * length);
    this.particleCount = 0;
    this.vertexCount = HADRON_VERTEX;
    this.add(particles[LINE.emitter], STATUS.beam, 0, EMISSION_VERTEX);
    this.add(particles[LINE.target], STATUS.beam, 0, HADRON_VERTEX);
    this.add(particles[LINE.scattered], STATUS.final, EMISSION_VERTEX, 0);
    this.add(particles[LINE.photon], VIRTUAL_PHOTON_STATUS, EMISSION_VERTEX, HADRON_VERTEX);
    this.add(particles[LINE.meson], STATUS.final, HADRON_VERTEX, 0);
    this.add(particles[LINE.recoil], STATUS.final, HADRON_VERTEX, 0);
    // Two nuclei that excite each other exchange momentum, so only their joint vertex balances.
    const isJoint = particles[LINE.scattered].daughters.length > 0;
    for (let line = LINE.recoil + 1; line < particles.length; line++) {
      this.add(particles[line], STATUS.final, this.vertexAfter(particles[line].parents[0], isJoint), 0);
    }
    if (this.hasNucleonBeams) {
      this.showAsNucleon(ID.emitter, particles[LINE.emitter]);
      this.showAsNucleon(ID.target, particles[LINE.target]);
    }
    if (this.crossing) this.applyBeamEffects(this.crossing, eventNumber);
  }

  private add({ pdgId, wholeMomentum, generatedMass }: Particle, status: number, origin: number, end: number): void {
    const id = ++this.particleCount;
    this.pdgIds[id] = pdgId;
    this.statuses[id] = status;
    this.origins[id] = origin;
    this.ends[id] = end;
    this.setMomentum(id, wholeMomentum, generatedMass);
  }

  private setMomentum(id: number, { px, py, pz, E }: FourVector, mass: number): void {
    const { momenta } = this;
    const at = id * MOMENTUM_LENGTH;
    momenta[at] = px;
    momenta[at + 1] = py;
    momenta[at + 2] = pz;
    momenta[at + 3] = E;
    momenta[at + 4] = mass;
  }

  private showAsNucleon(id: number, { pdgId, p }: Particle): void {
    if (pdgId === PDG.electron) return;
    this.pdgIds[id] = PDG.proton;
    this.setMomentum(id, p, PROTON_MASS);
  }

  /** The vertex in which a line of the record ends. It is made for the first product. */
  private vertexAfter(line: number, isJoint: boolean): number {
    const id = line < LINE.pomeron ? line + 1 : line;
    if (this.ends[id] !== 0) return this.ends[id];
    const vertex = ++this.vertexCount;
    const joins = isJoint && (id === ID.scattered || id === ID.recoil);
    this.firstIncoming[vertex] = this.endIn(vertex, joins ? ID.scattered : id);
    this.secondIncoming[vertex] = joins ? this.endIn(vertex, ID.recoil) : 0;
    return vertex;
  }

  private endIn(vertex: number, id: number): number {
    this.ends[id] = vertex;
    this.statuses[id] = STATUS.intermediate;
    return id;
  }

  private applyBeamEffects(crossing: BeamCrossing, eventNumber: number): void {
    crossing.draw(eventNumber);
    for (let id = 1; id <= this.particleCount; id++) crossing.transform(this.momenta, id * MOMENTUM_LENGTH);
  }
}
