import type { ByteSink, FileInfo } from "../../formats/event-format.js";
import { joinShards, type Shard } from "../../formats/shards.js";
import type { TextLayout } from "../../formats/text/text-format.js";
import { spanFrom } from "../blocks.js";
import type { TextFileType } from "../file-types.js";
import { giveWay } from "../give-way.js";
import { gzipMember, loadFormat, loadLayout } from "../output-formats.js";
import type { OutputSet } from "../output-set.js";
import { readTextShard, shardEvents } from "./text-shard.js";

/** The events, cut into the blocks of a single run, so that even a compressed file comes out the same. */
async function* blocksOf(shards: readonly Shard[], layout: TextLayout, info: FileInfo): AsyncGenerator<Uint8Array> {
  let span = spanFrom(0, info.eventCount);
  let firstNumber = info.firstEvent;
  const events: Uint8Array[] = [];
  for (const shard of shards) {
    for await (const event of shardEvents(shard, layout, firstNumber)) {
      if (events.push(event) < span.end - span.start) continue;
      yield Buffer.concat(events.splice(0));
      span = spanFrom(span.end, info.eventCount);
    }
    firstNumber += shard.info.eventCount;
  }
}

/** @param sink one of the `outputs` */
export async function mergeTextFiles(
  paths: readonly string[],
  { format, kind, isGzipped }: TextFileType,
  sink: ByteSink,
  outputs: OutputSet,
  signal: AbortSignal,
): Promise<FileInfo> {
  const layout = await loadLayout(kind);
  const given: Shard[] = [];
  for (const path of paths) {
    given.push(await readTextShard(path, layout));
    await giveWay(signal);
  }
  const { shards, info } = joinShards(given);
  const writer = (await loadFormat(format)).createWriter(sink, info);
  for await (const block of blocksOf(shards, layout, info)) {
    writer.append(isGzipped ? gzipMember(block) : block);
    await outputs.flush();
    await giveWay(signal);
  }
  writer.finish();
  return info;
}
