import type { ByteSink, FileInfo, Zlib } from "../event-format.js";
import type { Cluster } from "./basket.js";
import { eventTreeLayout } from "./event-layout.js";
import { RootFileWriter } from "./file-writer.js";
import { histogramObject } from "./histogram-writer.js";
import { putFileInfo } from "./stored-info.js";
import { TreeWriter } from "./tree-writer.js";

/** The tree of events, and what the file says about the run. */
export class EventFileWriter {
  private readonly file: RootFileWriter;
  private readonly tree: TreeWriter;
  private readonly info: FileInfo;

  constructor(sink: ByteSink, info: FileInfo, zlib: Zlib) {
    const layout = eventTreeLayout(info);
    this.info = info;
    this.file = new RootFileWriter(sink, zlib);
    this.tree = new TreeWriter(this.file, layout);
  }

  append(cluster: Cluster): void {
    this.tree.append(cluster);
  }

  finish(): void {
    const { file, tree, info } = this;
    if (tree.entries !== info.eventCount) throw new RangeError(`Got ${tree.entries} of ${info.eventCount} events`);
    tree.finish();
    const name = "histoForCSandNumberOfEvents";
    const histogram = {
      name,
      title: "Cross-section and Number of Events",
      axes: [{ bins: 2, low: 0, high: 1 }],
      contents: Float64Array.of(info.crossSections.total, info.eventCount),
    };
    file.put(name, histogramObject(histogram));
    putFileInfo(file, info);
    file.close();
  }
}
