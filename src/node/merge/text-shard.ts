import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { SartreError } from "../../errors.js";
import type { FileInfo } from "../../formats/event-format.js";
import type { Shard } from "../../formats/shards.js";
import type { TextLayout } from "../../formats/text/text-format.js";
import { FileSource } from "../file-source.js";

const CHUNK_BYTES = 2 ** 18;
/** Far above the longest head that the limits on settings allow, and the longest event. */
const MAX_RECORD_BYTES = 2 ** 20;

export interface TextFileType {
  readonly layout: TextLayout;
  readonly isGzipped: boolean;
}

const damaged = (path: string, reason: string, cause?: unknown): SartreError =>
  new SartreError(`${path} is truncated or damaged: ${reason}`, { cause });

function* storedChunks(path: string): Generator<Uint8Array> {
  const source = new FileSource(path);
  try {
    for (let at = 0; at < source.size; at += CHUNK_BYTES) yield source.read(at, CHUNK_BYTES);
  } finally {
    source.close();
  }
}

async function* textChunks(path: string, isGzipped: boolean): AsyncGenerator<Uint8Array> {
  if (!isGzipped) return yield* storedChunks(path);
  const stored = Readable.from(storedChunks(path), { objectMode: false });
  try {
    // A failure of either stream surfaces in the iteration.
    yield* pipeline(stored, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  } catch (error) {
    throw error instanceof SartreError ? error : damaged(path, `gzip: ${(error as Error).message}`, error);
  }
}

/** Cuts a file before each event: first comes the head, then the events, the last of them with the tail. */
async function* records(path: string, { layout, isGzipped }: TextFileType): AsyncGenerator<Buffer> {
  const boundary = Buffer.from(`\n${layout.eventStart}`);
  let rest = Buffer.alloc(0);
  for await (const chunk of textChunks(path, isGzipped)) {
    rest = Buffer.concat([rest, chunk]);
    for (let at = rest.indexOf(boundary); at >= 0; at = rest.indexOf(boundary)) {
      yield rest.subarray(0, at + 1);
      rest = rest.subarray(at + 1);
    }
    if (rest.length > MAX_RECORD_BYTES) throw new SartreError(`${path} is damaged, or not an event file of Sartre`);
  }
  yield rest;
}

function parseHead(path: string, text: string, layout: TextLayout): FileInfo {
  const foreign = `${path} is not an event file as Sartre wrote it`;
  let info: FileInfo | undefined;
  try {
    info = layout.readHead(text.split("\n"));
  } catch (cause) {
    throw new SartreError(cause instanceof SartreError ? `cannot merge ${path}: ${cause.message}` : foreign, { cause });
  }
  if (!info || !text.startsWith(layout.head(info))) throw new SartreError(foreign);
  return info;
}

export async function readTextShard(path: string, type: TextFileType): Promise<Shard> {
  const pieces = records(path, type);
  try {
    const head: Buffer = (await pieces.next()).value;
    return { path, info: parseHead(path, head.toString(), type.layout) };
  } finally {
    await pieces.return(undefined);
  }
}

/** The text of event `index` of a shard, without the tail that follows the last. */
function checkedEvent(record: Buffer, index: number, { path, info }: Shard, layout: TextLayout): Uint8Array {
  if (index === info.eventCount) throw damaged(path, `it holds more than its ${info.eventCount} events`);
  const number = info.firstEvent + index;
  const start = `${layout.eventStart}${number} `;
  const tail = index === info.eventCount - 1 ? layout.tail : "";
  const end = layout.eventEnd + tail;
  if (record.toString("latin1", record.length - end.length) !== end) {
    throw damaged(path, `it breaks off at event ${number}`);
  }
  if (record.toString("latin1", 0, start.length) !== start) throw damaged(path, `event ${number} is missing`);
  return record.subarray(0, record.length - tail.length);
}

/** The text of each event. It throws unless the file holds exactly the events that its head promises. */
export async function* shardEvents(shard: Shard, type: TextFileType): AsyncGenerator<Uint8Array> {
  const { path, info } = shard;
  const head = type.layout.head(info) + (info.eventCount === 0 ? type.layout.tail : "");
  let index = -1;
  for await (const record of records(path, type)) {
    if (index >= 0) yield checkedEvent(record, index, shard, type.layout);
    else if (record.toString() !== head) throw damaged(path, "no event follows its head");
    index++;
  }
  if (index < info.eventCount) throw damaged(path, `it ends after ${index} of its ${info.eventCount} events`);
}
