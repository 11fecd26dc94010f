import { type Beam, electronBeam, hadronBeam } from "../generator/beam.js";
import { resolveSpecies } from "../generator/collision.js";
import { type Event, LINE, type Particle } from "../generator/event.js";
import { silentLogger } from "../logger.js";
import { ALPHA_EM } from "../physics/constants.js";
import type { BlockEncoder, FileInfo } from "./event-format.js";
import { infoAsJsonLines, infoFromJsonLines } from "./file-info.js";
import { type EventAttribute, eventAttributes } from "./hepmc3-attributes.js";
import { BeamLines } from "./text/beam-lines.js";
import { Phrase, TextBuffer } from "./text/text-buffer.js";
import type { TextLayout } from "./text/text-format.js";

const PB_PER_NB = 1000;
/** ISTUP of the accord (Boos et al., hep-ph/0109068). */
const STATUS = Object.freeze({ incoming: -1, final: 1, resonance: 2 });
/** IDWTUP: unweighted events, all of which are to be kept. */
const UNWEIGHTED = 3;
const PROCESS = 1;
/** The meson's place in an event: after the two beams. */
const MESON = 3;

const EVENT_START = "<event>\n";
const EVENT_END = "\n</event>\n";
const BEFORE_NUMBER = "\n# event ";

const START = new Phrase(EVENT_START);
/** The weight is 1, and −1 stands for a scale and an α_s that are not defined. */
const AFTER_COUNT = new Phrase(` ${PROCESS} 1 -1 ${ALPHA_EM} -1\n`);
const NO_COLOUR = " 0 0";
const BEAM = new Phrase(` ${STATUS.incoming} 0 0${NO_COLOUR}`);
const FINAL = new Phrase(` ${STATUS.final} 1 2${NO_COLOUR}`);
const RESONANCE = new Phrase(` ${STATUS.resonance} 1 2${NO_COLOUR}`);
const DAUGHTER = new Phrase(` ${STATUS.final} ${MESON} ${MESON}${NO_COLOUR}`);
/** No lifetime, and 9 for a spin that is not given. */
const PARTICLE_END = new Phrase(" 0 9\n");
const COMMENT = new Phrase(BEFORE_NUMBER.trim());
const END = new Phrase(EVENT_END);

function writeParticle(text: TextBuffer, { pdgId, wholeMomentum, generatedMass }: Particle, role: Phrase): void {
  text.integer(pdgId);
  text.phrase(role);
  text.momentum(wholeMomentum, generatedMass);
  text.phrase(PARTICLE_END);
}

/** By the accord, the first beam is the one along +z. */
function writeBeams(text: TextBuffer, emitter: Particle, target: Particle): void {
  for (const beam of target.p.pz > emitter.p.pz ? [target, emitter] : [emitter, target])
    writeParticle(text, beam, BEAM);
}

function comesFromMeson(particles: readonly Particle[], line: number): boolean {
  return line > LINE.recoil ? comesFromMeson(particles, particles[line].parents[0]) : line === LINE.meson;
}

/** Besides the meson, an event shows the particles that leave the collision. */
function isShown({ index, daughters }: Particle): boolean {
  return daughters.length === 0 && (index === LINE.scattered || index >= LINE.recoil);
}

class LheEncoder implements BlockEncoder {
  private readonly text = new TextBuffer();
  private readonly beams = new BeamLines(writeBeams);
  private readonly attributes: readonly (EventAttribute & { readonly label: Phrase })[];

  constructor(info: FileInfo) {
    this.attributes = eventAttributes(info)
      .filter(({ name }) => name !== "GenCrossSection")
      .map((attribute) => ({ ...attribute, label: new Phrase(` ${attribute.name}`) }));
  }

  add(event: Event): void {
    const { text } = this;
    const { particles } = event;
    const meson = particles[LINE.meson];
    const shown = particles.filter(isShown);
    text.phrase(START);
    text.integer(MESON + shown.length);
    text.phrase(AFTER_COUNT);
    text.phrase(this.beams.of(particles));
    writeParticle(text, meson, meson.daughters.length > 0 ? RESONANCE : FINAL);
    for (const particle of shown) {
      writeParticle(text, particle, comesFromMeson(particles, particle.index) ? DAUGHTER : FINAL);
    }
    this.writeComment(event);
    text.phrase(END);
  }

  take(): Uint8Array {
    return this.text.take();
  }

  private writeComment(event: Event): void {
    const { text } = this;
    text.phrase(COMMENT);
    text.integer(event.eventNumber);
    for (const { label, appliesTo, write } of this.attributes) {
      if (appliesTo && !appliesTo(event)) continue;
      text.phrase(label);
      write(text, event);
    }
  }
}

/** The beam along +z first. */
function beamsOf({ settings }: FileInfo): Beam[] {
  const { target, emitter } = resolveSpecies(settings, silentLogger);
  const { eBeamEnergy, hBeamEnergy } = settings;
  return [hadronBeam(target, hBeamEnergy), emitter ? hadronBeam(emitter, eBeamEnergy) : electronBeam(eBeamEnergy)];
}

/** JSON that XML and the readers' own scanners leave alone, whatever the user's text. */
function inert(json: string): string {
  return json.replace(/[<>&#]|[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function head(info: FileInfo): string {
  const beams = beamsOf(info);
  const crossSection = info.crossSections.total * PB_PER_NB;
  return [
    '<LesHouchesEvents version="3.0">',
    "<header>",
    "<sartre>",
    ...infoAsJsonLines(info).map(inert),
    "</sartre>",
    "</header>",
    "<init>",
    // No parton densities enter, so their four codes are 0.
    [...beams.map(({ pdgId }) => pdgId), ...beams.map(({ whole }) => whole.energy), "0 0 0 0", UNWEIGHTED, 1].join(" "),
    [crossSection, crossSection * (info.crossSectionError ?? 0), 1, PROCESS].join(" "),
    `<generator name="Sartre" version="${info.version}">Exclusive diffraction in the dipole model</generator>`,
    "</init>",
    "",
  ].join("\n");
}

/** Les Houches event files (Alwall et al., hep-ph/0609017). Nuclei are whole, so each event balances. */
export const lheLayout: TextLayout = Object.freeze({
  head,
  readHead: (lines: readonly string[]): FileInfo | undefined => infoFromJsonLines(lines.slice(3)),
  createEncoder: (info: FileInfo): BlockEncoder => new LheEncoder(info),
  eventStart: EVENT_START,
  beforeNumber: BEFORE_NUMBER,
  eventEnd: EVENT_END,
  tail: "</LesHouchesEvents>\n",
});
