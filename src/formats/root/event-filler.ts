import { type Event, LINE, type Particle } from "../../generator/event.js";
import { PDG } from "../../physics/particles.js";
import type { FileInfo } from "../event-format.js";
import type { OpenBasket } from "./basket.js";
import type { ByteWriter } from "./byte-writer.js";
import { type ArrayName, DOUBLE_LEAVES, eventBranches, type RowName, type VectorName } from "./event-layout.js";
import type { Filler } from "./event-tree.js";
import type { BranchLayout } from "./tree-layout.js";
import { VectorArrayEntries, VectorEntries } from "./vector-entries.js";

type Particles = readonly Particle[];

const line =
  (index: number) =>
  (particles: Particles): Particle =>
    particles[index];

const daughter =
  (which: number) =>
  (particles: Particles): Particle | undefined => {
    const { daughters } = particles[LINE.meson];
    return which < daughters.length ? particles[daughters[which]] : undefined;
  };

const VECTORS: Readonly<Record<VectorName, (particles: Particles) => Particle | undefined>> = Object.freeze({
  eIn: line(LINE.emitter),
  pIn: line(LINE.target),
  vm: line(LINE.meson),
  eOut: line(LINE.scattered),
  pOut: line(LINE.recoil),
  gamma: line(LINE.photon),
  vmDaughter1: daughter(0),
  vmDaughter2: daughter(1),
  vmDaughter3: daughter(2),
});

const ROWS: Readonly<Record<RowName, (output: ByteWriter, event: Event) => void>> = Object.freeze({
  event(output: ByteWriter, event: Event): void {
    for (const leaf of DOUBLE_LEAVES) output.float64(event[leaf]);
    output.int32(event.eventNumber);
    output.int32(event.polarization === "transverse" ? 0 : 1);
    output.int32(event.diffractiveMode === "coherent" ? 0 : 1);
  },
  dissociationMass: (output: ByteWriter, event: Event): void => output.float64(event.dissociationMass),
  impactParameter: (output: ByteWriter, event: Event): void => output.float64(event.impactParameter ?? 0),
  forwardNeutrons(output: ByteWriter, event: Event): void {
    for (const count of event.forwardNeutrons) output.int32(count);
  },
});

const FROM_BREAKUP: Readonly<Record<number, ArrayName>> = Object.freeze({
  [PDG.proton]: "protons",
  [PDG.neutron]: "neutrons",
  [PDG.photon]: "photons",
});
const FROM_DISSOCIATION: Readonly<Record<number, ArrayName>> = Object.freeze({
  [PDG.proton]: "dissociationProtons",
  [PDG.neutron]: "dissociationNeutrons",
  211: "dissociationPiPlus",
  [-211]: "dissociationPiMinus",
  111: "dissociationPiZero",
});

/** The array that takes a final product of either beam. */
function arrayFor({ pdgId, parents }: Particle, particles: Particles): ArrayName {
  if (particles[parents[0]].pdgId === PDG.dissociatedProton) return FROM_DISSOCIATION[pdgId];
  return FROM_BREAKUP[pdgId] ?? "nuclearRemnants";
}

function arraysFiller(arrays: ReadonlyMap<string, VectorArrayEntries>): Filler {
  const all = [...arrays.values()];
  return ({ particles }: Event): void => {
    for (const array of all) array.begin();
    for (let index = LINE.recoil + 1; index < particles.length; index++) {
      const particle = particles[index];
      if (particle.parents[0] === LINE.meson || particle.daughters.length > 0) continue;
      const array = arrays.get(arrayFor(particle, particles));
      if (!array) throw new RangeError(`The tree has no branch for a product with the id ${particle.pdgId}`);
      array.add(particle);
    }
    for (const array of all) array.end();
  };
}

function branchFiller({ kind, name }: BranchLayout, basket: OpenBasket): Filler {
  if (kind === "row") {
    const write = ROWS[name as RowName];
    return (event: Event): void => write(basket.nextEntry(), event);
  }
  const entries = new VectorEntries(basket);
  const choose = VECTORS[name as VectorName];
  return ({ particles }: Event): void => entries.add(choose(particles));
}

export function createEventFiller(info: FileInfo, basketOf: (branchName: string) => OpenBasket): Filler {
  const branches = eventBranches(info);
  const arrays = branches.filter(({ kind }) => kind === "element");
  const fillers = [
    ...branches.filter(({ kind }) => kind !== "element").map((branch) => branchFiller(branch, basketOf(branch.name))),
    arraysFiller(new Map(arrays.map(({ name }) => [name, new VectorArrayEntries(name, basketOf)]))),
  ];
  return (event: Event): void => {
    for (const fill of fillers) fill(event);
  };
}
