import type { ByteSource, Zlib } from "../event-format.js";
import { SARTRE_TREE } from "./event-format.js";
import type { EventTree } from "./event-tree.js";
import { RootFileReader } from "./file-reader.js";
import { HEPMC3_TREE } from "./hepmc3-format.js";

export const EVENT_TREES = Object.freeze({ events: SARTRE_TREE, hepmc3: HEPMC3_TREE });

export type TreeKind = keyof typeof EVENT_TREES;

function kindIn(file: RootFileReader): TreeKind | undefined {
  return (Object.keys(EVENT_TREES) as TreeKind[]).find((kind) => file.has(EVENT_TREES[kind].name));
}

export function eventTreeIn(file: RootFileReader): EventTree | undefined {
  const kind = kindIn(file);
  return kind && EVENT_TREES[kind];
}

/** Undefined for a ROOT file with no tree of events. It throws for a file that is not of ROOT. */
export function rootTreeKind(source: ByteSource, zlib: Zlib): TreeKind | undefined {
  return kindIn(new RootFileReader(source, zlib));
}
