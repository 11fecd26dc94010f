import { type Event, LINE, type Particle } from "../../generator/event.js";
import { PDG } from "../../physics/particles.js";
import type { BlockEncoder, Zlib } from "../event-format.js";
import { BasketFormat } from "./basket.js";
import { ByteWriter } from "./byte-writer.js";
import { clusterToBlock } from "./cluster-block.js";
import { pack } from "./compression.js";
import { type BREAKUP_BRANCHES, DOUBLE_LEAVES, type EVENT_BRANCH, type VECTOR_BRANCHES } from "./event-layout.js";
import type { TreeLayout } from "./tree-layout.js";
import { VectorEntries } from "./vector-entries.js";

type BranchName = typeof EVENT_BRANCH | (typeof VECTOR_BRANCHES)[number] | (typeof BREAKUP_BRANCHES)[number];
type EntryWriter = (output: ByteWriter, event: Event) => void;

interface OpenBasket {
  readonly format: BasketFormat;
  readonly writeEntry: EntryWriter;
  readonly data: ByteWriter;
  readonly starts: number[];
}

/** Makes one compressed basket for each branch out of a block of events. */
export class RootEventEncoder implements BlockEncoder {
  private readonly baskets: readonly OpenBasket[];
  private readonly zlib: Zlib;

  constructor(layout: TreeLayout, zlib: Zlib) {
    const writers = entryWriters();
    this.zlib = zlib;
    this.baskets = layout.branches.map((branch) => ({
      format: new BasketFormat(layout.name, branch),
      writeEntry: writers[branch.name as BranchName],
      data: new ByteWriter(),
      starts: [],
    }));
  }

  add(event: Event): void {
    for (const { writeEntry, data, starts } of this.baskets) {
      starts.push(data.length);
      writeEntry(data, event);
    }
  }

  take(): Uint8Array {
    const entries = this.baskets[0].starts.length;
    const baskets = this.baskets.map(({ format, data, starts }) => {
      format.appendEntryTable(data, starts);
      return pack(data.contents(), this.zlib);
    });
    const block = clusterToBlock({ entries, baskets });
    for (const { data, starts } of this.baskets) {
      data.length = 0;
      starts.length = 0;
    }
    return block;
  }
}

function entryWriters(): Record<BranchName, EntryWriter> {
  const entries = new VectorEntries();
  const line =
    (index: number): EntryWriter =>
    (output, { particles }) =>
      entries.vector(output, particles[index]);
  const daughter =
    (which: number): EntryWriter =>
    (output, { particles }) => {
      const { daughters } = particles[LINE.meson];
      entries.vector(output, which < daughters.length ? particles[daughters[which]] : undefined);
    };
  const products =
    (accepts: (pdgId: number) => boolean): EntryWriter =>
    (output, { particles }) =>
      entries.array(
        output,
        particles.filter((particle) => isBreakupProduct(particle) && accepts(particle.pdgId)),
      );
  return {
    event: writeEventRow,
    eIn: line(LINE.emitter),
    pIn: line(LINE.target),
    vm: line(LINE.meson),
    eOut: line(LINE.scattered),
    pOut: line(LINE.recoil),
    gamma: line(LINE.photon),
    vmDaughter1: daughter(0),
    vmDaughter2: daughter(1),
    protons: products((id) => id === PDG.proton),
    neutrons: products((id) => id === PDG.neutron),
    nuclearRemnants: products((id) => id !== PDG.proton && id !== PDG.neutron && id !== PDG.photon),
    photons: products((id) => id === PDG.photon),
  };
}

function isBreakupProduct({ index, parents }: Particle): boolean {
  return index > LINE.recoil && parents[0] === LINE.recoil;
}

function writeEventRow(output: ByteWriter, event: Event): void {
  for (const leaf of DOUBLE_LEAVES) output.float64(event[leaf]);
  output.int32(event.eventNumber);
  output.int32(event.polarization === "transverse" ? 0 : 1);
  output.int32(event.diffractiveMode === "coherent" ? 0 : 1);
}
