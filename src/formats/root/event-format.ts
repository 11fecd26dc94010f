import type { BlockEncoder, BlockWriter, ByteSink, EventFormat, FileInfo, Zlib } from "../event-format.js";
import { blockToCluster } from "./cluster-block.js";
import { RootEventEncoder } from "./event-encoder.js";
import { EventFileWriter } from "./event-file-writer.js";
import { eventTreeLayout } from "./event-layout.js";

/** The event tree of the original Sartre. */
export function rootEventFormat(zlib: Zlib): EventFormat {
  return {
    createEncoder: (info: FileInfo): BlockEncoder => new RootEventEncoder(eventTreeLayout(info), zlib),
    createWriter(sink: ByteSink, info: FileInfo): BlockWriter {
      const writer = new EventFileWriter(sink, info, zlib);
      return {
        append: (block: Uint8Array): void => writer.append(blockToCluster(block)),
        finish: (): void => writer.finish(),
      };
    },
  };
}
