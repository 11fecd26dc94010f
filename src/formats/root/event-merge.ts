import { SartreError } from "../../errors.js";
import type { ByteSink, ByteSource, FileInfo, Zlib } from "../event-format.js";
import type { Cluster } from "./basket.js";
import { damaged } from "./byte-reader.js";
import { EventFileWriter } from "./event-file-writer.js";
import { eventTreeLayout, TREE_NAME } from "./event-layout.js";
import { basketColumns } from "./event-reader.js";
import { RootFileReader } from "./file-reader.js";
import { getFileInfo } from "./stored-info.js";
import type { BranchLayout } from "./tree-layout.js";
import { TreeReader } from "./tree-reader.js";

/** The run and the range of events in one of our event files. */
export function readRootFileInfo(source: ByteSource, zlib: Zlib): FileInfo {
  return openEventFile(source, zlib).info;
}

/**
 * Joins files that, in this order, hold the events of `info`. Baskets are verified and copied, not compressed again.
 * Each source is done with before the next is asked for.
 */
export function mergeRootFiles(sources: Iterable<ByteSource>, sink: ByteSink, info: FileInfo, zlib: Zlib): void {
  const { branches } = eventTreeLayout(info);
  const writer = new EventFileWriter(sink, info, zlib);
  let nextEvent = info.firstEvent;
  for (const source of sources) {
    const { tree } = openEventFile(source, zlib);
    if (tree.branchCount !== branches.length) throw new SartreError(`${source.name} has other branches than the run`);
    for (const cluster of clusters(tree, branches, source.name, nextEvent)) writer.append(cluster);
    nextEvent += tree.entries;
  }
  const found = nextEvent - info.firstEvent;
  if (found !== info.eventCount) throw new SartreError(`The files hold ${found} events, not ${info.eventCount}`);
  writer.finish();
}

function openEventFile(source: ByteSource, zlib: Zlib): { info: FileInfo; tree: TreeReader } {
  const file = new RootFileReader(source, zlib);
  const info = getFileInfo(file);
  const tree = new TreeReader(file, TREE_NAME);
  if (tree.entries !== info.eventCount) {
    throw new SartreError(
      `${source.name} was changed: it has ${tree.entries} events, and its run had ${info.eventCount}`,
    );
  }
  return { info, tree };
}

function* clusters(
  tree: TreeReader,
  branches: readonly BranchLayout[],
  fileName: string,
  firstEvent: number,
): Generator<Cluster> {
  const [rows, ...others] = branches.map((branch) => tree.baskets(branch));
  let nextEvent = firstEvent;
  for (const { entries, packed, data } of rows) {
    for (const found of basketColumns(data).iEvent) {
      if (found !== nextEvent)
        throw new SartreError(`${fileName} holds event ${found} where event ${nextEvent} belongs`);
      nextEvent++;
    }
    const baskets = others.map((branch) => {
      const basket = branch.next().value;
      if (basket?.entries !== entries) throw damaged(fileName, "the baskets of its branches do not line up");
      return basket.packed;
    });
    yield { entries, baskets: [packed, ...baskets] };
  }
}
