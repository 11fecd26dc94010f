import { type Event, LINE, type Particle, STATUS } from "../generator/event.js";
import { PROTON_MASS } from "../physics/constants.js";
import { nucleonNumbers, PDG } from "../physics/particles.js";
import { settingsAsText } from "../settings/runcard-writer.js";
import type { BlockEncoder, FileInfo } from "./event-format.js";
import { fileInfoFromText, runFactsAsJson } from "./file-info.js";
import { BeamLines } from "./text/beam-lines.js";
import { Phrase, phraseOf, TextBuffer } from "./text/text-buffer.js";
import type { TextLayout } from "./text/text-format.js";

const PB_PER_NB = 1000;
const VIRTUAL_PHOTON_STATUS = 13;
const RUN_ATTRIBUTE = "sartre_run";

/** The ids in a file. A particle's parent is a particle, or a vertex when negative. */
const ID = Object.freeze({ emitter: 1, target: 2, scattered: 3, photon: 4, meson: 5, recoil: 6, hadronVertex: -2 });

const EVENT = new Phrase("E");
const PARTICLE = new Phrase("\nP");
const HADRON_VERTEX = `\nV ${ID.hadronVertex} 0 [${ID.target},${ID.photon}]`;
const END_OF_LINE = new Phrase("\n");
const ATTRIBUTE = Object.freeze({
  Q2: new Phrase("\nA 0 Q2"),
  W: new Phrase("\nA 0 W"),
  t: new Phrase("\nA 0 t"),
  xpom: new Phrase("\nA 0 xpom"),
  transverse: new Phrase("\nA 0 polarization transverse"),
  longitudinal: new Phrase("\nA 0 polarization longitudinal"),
  coherent: new Phrase("\nA 0 diffractiveMode coherent"),
  incoherent: new Phrase("\nA 0 diffractiveMode incoherent"),
});

function writeParticle(text: TextBuffer, id: number, parent: number, particle: Particle, status: number): void {
  text.phrase(PARTICLE);
  text.integer(id);
  text.integer(parent);
  text.integer(particle.pdgId);
  text.momentum(particle.wholeMomentum, particle.generatedMass);
  text.integer(status);
}

/** A line that all events of a run have. Its start is encoded once. */
class FixedLine {
  private readonly lead: string;
  private pdgId = 0;
  private start = PARTICLE;

  constructor(id: number, parent: number, before = "") {
    this.lead = `${before}\nP ${id} ${parent}`;
  }

  write(text: TextBuffer, particle: Particle, status: number): void {
    if (particle.pdgId !== this.pdgId) {
      this.pdgId = particle.pdgId;
      this.start = new Phrase(`${this.lead} ${this.pdgId}`);
    }
    text.phrase(this.start);
    text.momentum(particle.wholeMomentum, particle.generatedMass);
    text.integer(status);
  }
}

function asNucleonBeam(beam: Particle): Particle {
  if (!nucleonNumbers(beam.pdgId)) return beam;
  return { ...beam, pdgId: PDG.proton, wholeMomentum: beam.p, generatedMass: PROTON_MASS };
}

class HepMC3Encoder implements BlockEncoder {
  private readonly text = new TextBuffer();
  private readonly unitsAndCrossSection: Phrase;
  private readonly beams: BeamLines;
  private readonly scattered = new FixedLine(ID.scattered, ID.emitter);
  private readonly photon = new FixedLine(ID.photon, ID.emitter);
  private readonly meson = new FixedLine(ID.meson, ID.hadronVertex, HADRON_VERTEX);
  private readonly recoil = new FixedLine(ID.recoil, ID.hadronVertex);
  private readonly daughters = [1, 2].map((offset) => new FixedLine(ID.recoil + offset, ID.meson));

  constructor({ crossSections, settings }: FileInfo) {
    this.unitsAndCrossSection = phraseOf((text) => {
      text.phrase(new Phrase("\nU GEV MM\nW 1\nA 0 GenCrossSection"));
      text.real(crossSections.total * PB_PER_NB);
      // An integral has no statistical error, and −1 stands for unknown counts of accepted and attempted events.
      text.phrase(new Phrase(" 0 -1 -1"));
    });
    const shown = settings.hepmcBeam === "nucleon" ? asNucleonBeam : (beam: Particle): Particle => beam;
    this.beams = new BeamLines((text, emitter, target) => {
      writeParticle(text, ID.emitter, 0, shown(emitter), STATUS.beam);
      writeParticle(text, ID.target, 0, shown(target), STATUS.beam);
    });
  }

  add(event: Event): void {
    const { text } = this;
    const { particles } = event;
    const meson = particles[LINE.meson];
    const recoil = particles[LINE.recoil];
    const decays = meson.daughters.length > 0;
    const breaksUp = recoil.daughters.length > 0;
    text.phrase(EVENT);
    text.integer(event.eventNumber);
    text.integer(2 + Number(decays) + Number(breaksUp));
    text.integer(particles.length - 1);
    this.writeAttributes(event);
    text.phrase(this.beams.of(particles));
    this.scattered.write(text, particles[LINE.scattered], STATUS.final);
    this.photon.write(text, particles[LINE.photon], VIRTUAL_PHOTON_STATUS);
    this.meson.write(text, meson, decays ? STATUS.intermediate : STATUS.final);
    this.recoil.write(text, recoil, breaksUp ? STATUS.intermediate : STATUS.final);
    const firstProduct = LINE.recoil + 1 + meson.daughters.length;
    for (let line = LINE.recoil + 1; line < particles.length; line++) {
      // Ids start at 1 and the pomeron is left out, so here a particle's id is its line.
      if (line >= firstProduct) writeParticle(text, line, ID.recoil, particles[line], STATUS.final);
      else this.daughters[line - LINE.recoil - 1].write(text, particles[line], STATUS.final);
    }
    text.phrase(END_OF_LINE);
  }

  take(): Uint8Array {
    return this.text.take();
  }

  private writeAttributes(event: Event): void {
    const { text } = this;
    text.phrase(this.unitsAndCrossSection);
    text.phrase(ATTRIBUTE.Q2);
    text.real(event.Q2);
    text.phrase(ATTRIBUTE.W);
    text.real(event.W);
    text.phrase(ATTRIBUTE.t);
    text.real(event.t);
    text.phrase(ATTRIBUTE.xpom);
    text.real(event.xpom);
    text.phrase(event.polarization === "transverse" ? ATTRIBUTE.transverse : ATTRIBUTE.longitudinal);
    text.phrase(event.diffractiveMode === "coherent" ? ATTRIBUTE.coherent : ATTRIBUTE.incoherent);
  }
}

const escaped = (text: string): string => text.replaceAll("\\", "\\\\").replaceAll("\n", "\\|");
const unescaped = (text: string): string => text.replace(/\\(.)/gs, (_, next: string) => (next === "|" ? "\n" : next));

function head(info: FileInfo): string {
  const attributes = [...settingsAsText(info.settings), [RUN_ATTRIBUTE, runFactsAsJson(info)]];
  return [
    "HepMC::Version 3.02.05",
    "HepMC::Asciiv3-START_EVENT_LISTING",
    "W Default",
    `T ${escaped(`Sartre\n${info.version}\nExclusive diffraction in the dipole model`)}`,
    ...attributes.map(([name, text]) => `A ${name} ${escaped(text)}`),
    "",
  ].join("\n");
}

function readHead(lines: readonly string[]): FileInfo | undefined {
  const settings: [string, string][] = [];
  for (const line of lines) {
    const [, name, text] = /^A (\S+) (.*)$/s.exec(line) ?? [];
    if (name === RUN_ATTRIBUTE) return fileInfoFromText(settings, unescaped(text));
    if (name !== undefined) settings.push([name, unescaped(text)]);
  }
  return undefined;
}

/** HepMC3's Asciiv3 (Buckley et al., arXiv:1912.08005). A vertex with one incoming particle is left implicit. */
export const hepmc3Layout: TextLayout = Object.freeze({
  head,
  readHead,
  createEncoder: (info: FileInfo): BlockEncoder => new HepMC3Encoder(info),
  eventStart: "E ",
  eventEnd: "\n",
  tail: "HepMC::Asciiv3-END_EVENT_LISTING\n\n",
});
