import type { EventFormat, FileInfo, Zlib } from "../event-format.js";
import { createEventFiller } from "./event-filler.js";
import { EVENT_NUMBER_OFFSET, eventBranches, TREE_NAME } from "./event-layout.js";
import type { EventTree } from "./event-tree.js";
import type { RootFileWriter } from "./file-writer.js";
import { histogramObject } from "./histogram-writer.js";
import { treeFormat } from "./tree-format.js";

function putTotals(file: RootFileWriter, { crossSections, eventCount }: FileInfo): void {
  const histogram = {
    name: "histoForCSandNumberOfEvents",
    title: "Cross-section and Number of Events",
    axes: [{ bins: 2, low: 0, high: 1 }],
    contents: Float64Array.of(crossSections.total, eventCount),
  };
  file.put(histogram.name, histogramObject(histogram));
}

/** The event tree of the original Sartre. */
export const SARTRE_TREE: EventTree = Object.freeze({
  name: TREE_NAME,
  title: "sartre",
  numberOffset: EVENT_NUMBER_OFFSET,
  branches: eventBranches,
  createFiller: createEventFiller,
  putCompanions: putTotals,
});

export function rootEventFormat(zlib: Zlib): EventFormat {
  return treeFormat(SARTRE_TREE, zlib);
}
