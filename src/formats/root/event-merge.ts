import { SartreError } from "../../errors.js";
import type { ByteSink, ByteSource, FileInfo, Zlib } from "../event-format.js";
import type { Cluster } from "./basket.js";
import { damaged } from "./byte-reader.js";
import { pack } from "./compression.js";
import { EventFileWriter } from "./event-file-writer.js";
import { type EventTree, layoutOf } from "./event-tree.js";
import { eventTreeIn } from "./event-trees.js";
import { RootFileReader } from "./file-reader.js";
import { getFileInfo } from "./stored-info.js";
import { clusterBranches, type TreeLayout } from "./tree-layout.js";
import { TreeReader } from "./tree-reader.js";

interface EventFile {
  readonly name: string;
  readonly info: FileInfo;
  readonly tree: EventTree;
  readonly reader: TreeReader;
}

/** The run and the range of events in one of our event files. */
export function readRootFileInfo(source: ByteSource, zlib: Zlib): FileInfo {
  return openEventFile(source, zlib).info;
}

/**
 * Joins files that, in this order, hold the events of `info`, and numbers the events as `info` says. Baskets are
 * verified and copied, not compressed again. Each source is done with before the next is asked for.
 */
export function mergeRootFiles(
  tree: EventTree,
  sources: Iterable<ByteSource>,
  sink: ByteSink,
  info: FileInfo,
  zlib: Zlib,
): void {
  const layout = layoutOf(tree, info);
  const writer = new EventFileWriter(tree, sink, info, zlib);
  let found = 0;
  for (const source of sources) {
    const file = openEventFile(source, zlib);
    if (file.tree !== tree) {
      throw new SartreError(
        `cannot mix formats: ${file.name} holds "${file.tree.name}", and the output is to hold "${tree.name}"`,
      );
    }
    if (!file.reader.hasLayout(layout)) throw new SartreError(`${file.name} has other branches than the run`);
    for (const cluster of clusters(file, layout, info.firstEvent + found, zlib)) writer.append(cluster);
    found += file.info.eventCount;
  }
  if (found !== info.eventCount) throw new SartreError(`The files hold ${found} events, not ${info.eventCount}`);
  writer.finish();
}

function openEventFile(source: ByteSource, zlib: Zlib): EventFile {
  const { name } = source;
  const file = new RootFileReader(source, zlib);
  const info = getFileInfo(file);
  const tree = eventTreeIn(file);
  if (!tree) throw new SartreError(`${name} holds no tree of events`);
  const reader = new TreeReader(file, tree.name);
  if (reader.entries !== info.eventCount) {
    throw new SartreError(`${name} was changed: it has ${reader.entries} events, and its run had ${info.eventCount}`);
  }
  return { name, info, tree, reader };
}

function* clusters(file: EventFile, layout: TreeLayout, firstNumber: number, zlib: Zlib): Generator<Cluster> {
  const branches = clusterBranches(layout);
  const [numbered, ...others] = branches.map((branch) => file.reader.baskets(branch));
  const shift = firstNumber - file.info.firstEvent;
  let expected = file.info.firstEvent;
  for (const { entries, basket, data } of numbered) {
    const rows = Uint8Array.from(data.bytes(data.remaining));
    const view = new DataView(rows.buffer);
    for (let at = file.tree.numberOffset; at < rows.length; at += rows.length / entries) {
      const found = view.getInt32(at);
      if (found !== expected)
        throw new SartreError(`${file.name} holds event ${found} where event ${expected} belongs`);
      view.setInt32(at, expected++ + shift);
    }
    const baskets = others.map((branch) => {
      const stored = branch.next().value;
      if (stored?.entries !== entries) throw damaged(file.name, "the baskets of its branches do not line up");
      return stored.basket;
    });
    yield { entries, baskets: [shift === 0 ? basket : { ...basket, ...pack(rows, zlib) }, ...baskets] };
  }
}
