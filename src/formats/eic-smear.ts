import { type Event, LINE, type Particle } from "../generator/event.js";
import { PROTON_MASS, PROTON_MASS2 } from "../physics/constants.js";
import type { BlockEncoder, FileInfo } from "./event-format.js";
import { infoAsJsonLines, infoFromJsonLines } from "./file-info.js";
import { BeamLines } from "./text/beam-lines.js";
import { Phrase, TextBuffer } from "./text/text-buffer.js";
import type { TextLayout } from "./text/text-format.js";

/** The codes of Pythia 6. */
const STATUS = Object.freeze({ final: 1, decayed: 11, documentation: 21 });

/** The column I of the fixed lines. Later particles have their line in the record plus one. */
const I = Object.freeze({ emitter: 1, target: 2, photon: 3, scattered: 4, pomeron: 5, recoil: 6, meson: 7 });

/** The column I of a line that has products. */
function indexOf(line: number): number {
  if (line > LINE.recoil) return line + 1;
  if (line === LINE.meson) return I.meson;
  return line === LINE.recoil ? I.recoil : I.scattered;
}

const RULE = "=".repeat(44);
const EVENT_END = "=============== Event finished ===============\n";

const START = new Phrase("0");
const RULE_LINE = new Phrase(`\n${RULE}\n`);
const AT_ORIGIN = new Phrase(" 0 0 0\n");
const END = new Phrase(EVENT_END);

function writeParticle(
  text: TextBuffer,
  index: number,
  status: number,
  particle: Particle,
  parent: number,
  firstDaughter = 0,
  lastDaughter = firstDaughter,
): void {
  const { p } = particle;
  const isPerNucleon = p.E !== particle.wholeMomentum.E;
  text.integer(index);
  text.integer(status);
  text.integer(particle.pdgId);
  text.integer(parent);
  text.integer(firstDaughter);
  text.integer(lastDaughter);
  text.momentum(p, isPerNucleon ? p.m : particle.generatedMass);
  text.phrase(AT_ORIGIN);
}

function writeOutgoing(text: TextBuffer, index: number, particle: Particle, parent: number): void {
  const { daughters } = particle;
  if (daughters.length === 0) writeParticle(text, index, STATUS.final, particle, parent);
  else writeParticle(text, index, STATUS.decayed, particle, parent, daughters[0] + 1, daughters[0] + daughters.length);
}

/** eic-smear reads the variables up to `bup`, and passes over any that follow. */
const hasNeutronColumns = ({ settings }: FileInfo): boolean => settings.UPC && settings.enableForwardNeutrons;

class EicSmearEncoder implements BlockEncoder {
  private readonly text = new TextBuffer();
  private readonly hasBreakup: boolean;
  private readonly hasNeutronColumns: boolean;
  private readonly beams = new BeamLines((text, emitter, target) => {
    writeParticle(text, I.emitter, STATUS.documentation, emitter, 0, I.photon, I.scattered);
    writeParticle(text, I.target, STATUS.documentation, target, 0, I.recoil);
  });

  constructor(info: FileInfo) {
    this.hasBreakup = info.settings.enableNuclearBreakup;
    this.hasNeutronColumns = hasNeutronColumns(info);
  }

  add(event: Event): void {
    const { text } = this;
    const { particles } = event;
    this.writeVariables(event);
    text.phrase(this.beams.of(particles));
    writeParticle(text, I.photon, STATUS.documentation, particles[LINE.photon], I.emitter, I.pomeron, I.meson);
    writeOutgoing(text, I.scattered, particles[LINE.scattered], I.emitter);
    writeParticle(text, I.pomeron, STATUS.documentation, particles[LINE.pomeron], I.photon, I.recoil);
    writeOutgoing(text, I.recoil, particles[LINE.recoil], I.target);
    writeOutgoing(text, I.meson, particles[LINE.meson], I.photon);
    for (let line = LINE.recoil + 1; line < particles.length; line++) {
      writeOutgoing(text, line + 1, particles[line], indexOf(particles[line].parents[0]));
    }
    text.phrase(END);
  }

  take(): Uint8Array {
    return this.text.take();
  }

  private writeVariables(event: Event): void {
    const { text } = this;
    const W2 = event.W * event.W;
    const nu = (W2 + event.Q2 - PROTON_MASS2) / (2 * PROTON_MASS);
    text.phrase(START);
    text.integer(event.eventNumber);
    text.integer(1);
    for (const value of [event.t, event.Q2, event.x, event.y, W2, nu, event.xpom, event.s]) text.real(value);
    text.integer(Number(event.polarization === "longitudinal"));
    text.integer(Number(event.diffractiveMode === "incoherent"));
    text.integer(Number(this.hasBreakup));
    if (this.hasNeutronColumns) {
      text.real(event.impactParameter ?? 0);
      for (const count of event.forwardNeutrons) text.integer(count);
    }
    text.phrase(RULE_LINE);
  }
}

/** eic-smear picks its reader by the generator names in the first line, and skips the other five. */
function head(info: FileInfo): string {
  return [
    `Sartre ${info.version} event file`,
    ...infoAsJsonLines(info),
    `I ievent genevent t Q2 x y W2 nu xpom s pol dmode bup${hasNeutronColumns(info) ? " b nPlus nMinus" : ""}`,
    "I status id parent daughter1 daughter2 px py pz E m vx vy vz",
    RULE,
    "",
  ].join("\n");
}

/** The text that eic-smear reads as `erhic::EventSartre`. Nuclei have their momentum per nucleon. */
export const eicSmearLayout: TextLayout = Object.freeze({
  head,
  readHead: (lines: readonly string[]): FileInfo | undefined => infoFromJsonLines(lines.slice(1)),
  createEncoder: (info: FileInfo): BlockEncoder => new EicSmearEncoder(info),
  eventStart: "0 ",
  eventEnd: EVENT_END,
  tail: "",
});
