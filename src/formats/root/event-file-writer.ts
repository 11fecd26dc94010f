import type { ByteSink, FileInfo, Zlib } from "../event-format.js";
import type { Cluster } from "./basket.js";
import { type EventTree, layoutOf } from "./event-tree.js";
import { RootFileWriter } from "./file-writer.js";
import { putFileInfo } from "./stored-info.js";
import { TreeWriter } from "./tree-writer.js";

/** The tree of events, and what the file says about the run. */
export class EventFileWriter {
  private readonly file: RootFileWriter;
  private readonly writer: TreeWriter;

  constructor(
    private readonly tree: EventTree,
    sink: ByteSink,
    private readonly info: FileInfo,
    zlib: Zlib,
  ) {
    const layout = layoutOf(tree, info);
    this.file = new RootFileWriter(sink, zlib);
    this.writer = new TreeWriter(this.file, layout);
  }

  append(cluster: Cluster): void {
    this.writer.append(cluster);
  }

  finish(): void {
    const { file, writer, info } = this;
    if (writer.entries !== info.eventCount) throw new RangeError(`Got ${writer.entries} of ${info.eventCount} events`);
    writer.finish();
    this.tree.putCompanions?.(file, info);
    putFileInfo(file, info);
    file.close();
  }
}
