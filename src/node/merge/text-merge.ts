import type { FileInfo } from "../../formats/event-format.js";
import { joinShards, type Shard } from "../../formats/shards.js";
import { spanFrom } from "../blocks.js";
import { giveWay } from "../give-way.js";
import { fileTypeOf, gzipMember, loadFormat } from "../output-formats.js";
import type { OutputSet } from "../output-set.js";
import { readTextShard, shardEvents, type TextFileType } from "./text-shard.js";

/** The events, cut into the blocks of a single run, so that even a compressed file comes out the same. */
async function* blocksOf(shards: readonly Shard[], type: TextFileType, eventCount: number): AsyncGenerator<Uint8Array> {
  let span = spanFrom(0, eventCount);
  const events: Uint8Array[] = [];
  for (const shard of shards) {
    for await (const event of shardEvents(shard, type)) {
      if (events.push(event) < span.end - span.start) continue;
      yield Buffer.concat(events.splice(0));
      span = spanFrom(span.end, eventCount);
    }
  }
}

export async function mergeTextFiles(
  paths: readonly string[],
  type: TextFileType,
  output: string,
  outputs: OutputSet,
  signal: AbortSignal,
): Promise<FileInfo> {
  const { format, isGzipped } = fileTypeOf(output);
  const sink = outputs.openForAppending(output);
  const given: Shard[] = [];
  for (const path of paths) {
    given.push(await readTextShard(path, type));
    await giveWay(signal);
  }
  const { shards, info } = joinShards(given);
  const writer = (await loadFormat(format)).createWriter(sink, info);
  for await (const block of blocksOf(shards, type, info.eventCount)) {
    writer.append(isGzipped ? gzipMember(block) : block);
    await outputs.flush();
    await giveWay(signal);
  }
  writer.finish();
  return info;
}
