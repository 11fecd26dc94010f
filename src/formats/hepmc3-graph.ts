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

function setMomentum(momenta: Float64Array, id: number, { px, py, pz, E }: FourVector, mass: number): void {
  const at = id * MOMENTUM_LENGTH;
  momenta[at] = px;
  momenta[at + 1] = py;
  momenta[at + 2] = pz;
  momenta[at + 3] = E;
  momenta[at + 4] = mass;
}

/**
 * An event as HepMC3 sees it, for the text and the tree alike. Particles and vertices count from 1 and index the
 * arrays, and 0 stands for none; in a file, vertex j has the id −j. Vertices are in the order of their first products.
 */
export class EventGraph {
  particleCount = 0;
  vertexCount = 0;
  /** The arrays of the particles are replaced when they grow. */
  pdgIds = new Int32Array(0);
  statuses = new Int32Array(0);
  /** For each particle, the vertex that it comes from, and that in which it ends. */
  origins = new Int32Array(0);
  ends = new Int32Array(0);
  /** Of whole nuclei. */
  momenta = new Float64Array(0);
  /** For each vertex, its one or two incoming particles. */
  readonly firstIncoming: number[] = [0, ID.emitter, ID.target];
  readonly secondIncoming: number[] = [0, 0, ID.photon];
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
    if (particles.length > this.pdgIds.length) this.grow(2 * particles.length);
    this.particleCount = particles.length - 1;
    this.vertexCount = HADRON_VERTEX;
    this.copyParticles(particles);
    // Two nuclei that excite each other exchange momentum, so only their joint vertex balances.
    const isJoint = particles[LINE.scattered].daughters.length > 0;
    for (let line = LINE.recoil + 1; line < particles.length; line++) {
      this.origins[line] = this.vertexAfter(particles[line].parents[0], isJoint);
    }
    if (this.hasNucleonBeams) {
      this.showAsNucleon(ID.emitter, particles[LINE.emitter]);
      this.showAsNucleon(ID.target, particles[LINE.target]);
    }
    if (!this.crossing) return;
    this.crossing.draw(eventNumber);
    this.crossing.transform(this.momenta, MOMENTUM_LENGTH, this.particleCount, MOMENTUM_LENGTH);
  }

  /** It sets what is the same in every event. */
  private grow(capacity: number): void {
    [this.pdgIds, this.statuses, this.origins, this.ends] = [0, 1, 2, 3].map(() => new Int32Array(capacity));
    this.momenta = new Float64Array(capacity * MOMENTUM_LENGTH);
    const { statuses, origins, ends } = this;
    statuses[ID.emitter] = statuses[ID.target] = STATUS.beam;
    statuses[ID.photon] = VIRTUAL_PHOTON_STATUS;
    ends[ID.emitter] = origins[ID.scattered] = origins[ID.photon] = EMISSION_VERTEX;
    ends[ID.target] = ends[ID.photon] = origins[ID.meson] = origins[ID.recoil] = HADRON_VERTEX;
  }

  /** Outgoing particles are final until a product names them. */
  private copyParticles(particles: readonly Particle[]): void {
    const { pdgIds, statuses, ends, momenta } = this;
    for (let id = 1; id < particles.length; id++) {
      const { pdgId, wholeMomentum, generatedMass } = particles[id <= ID.meson ? id - 1 : id];
      pdgIds[id] = pdgId;
      setMomentum(momenta, id, wholeMomentum, generatedMass);
      if (id < ID.meson && id !== ID.scattered) continue;
      statuses[id] = STATUS.final;
      ends[id] = 0;
    }
  }

  private showAsNucleon(id: number, { pdgId, p }: Particle): void {
    if (pdgId === PDG.electron) return;
    this.pdgIds[id] = PDG.proton;
    setMomentum(this.momenta, id, p, PROTON_MASS);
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
}
