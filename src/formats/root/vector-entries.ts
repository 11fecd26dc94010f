import type { Particle } from "../../generator/event.js";
import type { FourVector } from "../../physics/four-vector.js";
import { ByteWriter } from "./byte-writer.js";
import { CLASSES } from "./classes.js";
import { serialise } from "./object-writer.js";

const VECTOR = "TLorentzVector";
/** Distances back from the end of a TLorentzVector. */
const UNIQUE_ID = 56;
const COMPONENTS = 32;

/** Writes the entries of branches of four-vectors. It copies prepared bytes and fills in the numbers, for speed. */
export class VectorEntries {
  private readonly vectorEntry: Uint8Array;
  private readonly arrayClass: Uint8Array;
  private readonly arrayHead: Uint8Array;
  private readonly arrayElement: Uint8Array;

  constructor() {
    const zero = serialise({ className: VECTOR, members: {} }, 0);
    const isPresent = 1;
    this.vectorEntry = Uint8Array.of(...entryClass(VECTOR), ...zero);
    this.arrayClass = entryClass("TClonesArray");
    this.arrayElement = Uint8Array.of(isPresent, ...zero);
    const head = new ByteWriter();
    head.tObject();
    head.string(`${VECTOR}s`);
    head.string(`${VECTOR};${CLASSES[VECTOR].version}`);
    this.arrayHead = head.contents();
  }

  /** A particle that the event lacks is a vector of zeros. */
  vector(output: ByteWriter, particle: Particle | undefined): void {
    output.bytes(this.vectorEntry);
    if (particle) fillComponents(output, particle.p);
  }

  /** The PDG id goes into TObject's unique id: a momentum per nucleon does not tell which nucleus it is. */
  array(output: ByteWriter, particles: readonly Particle[]): void {
    const lowerBound = 0;
    output.bytes(this.arrayClass);
    const start = output.beginObject(CLASSES.TClonesArray.version);
    output.bytes(this.arrayHead);
    output.int32(particles.length);
    output.int32(lowerBound);
    for (const { p, pdgId } of particles) {
      output.bytes(this.arrayElement);
      output.view.setUint32(output.length - UNIQUE_ID, pdgId);
      fillComponents(output, p);
    }
    output.endObject(start);
  }
}

/** A TLeafObject starts each entry with the name of its class. */
function entryClass(className: string): Uint8Array {
  const output = new ByteWriter();
  output.string(className);
  output.uint8(0);
  return output.contents();
}

function fillComponents({ view, length }: ByteWriter, p: FourVector): void {
  const at = length - COMPONENTS;
  view.setFloat64(at, p.px);
  view.setFloat64(at + 8, p.py);
  view.setFloat64(at + 16, p.pz);
  view.setFloat64(at + 24, p.E);
}
