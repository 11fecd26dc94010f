import type { ByteSink, Zlib } from "../event-format.js";
import { ByteWriter } from "./byte-writer.js";
import { COMPRESSION_SETTING, type Packed, pack } from "./compression.js";
import type { RootObject } from "./declaration.js";
import {
  DIRECTORY_POSITION,
  FIXED_DATE,
  type Key,
  keyLengthOf,
  type Label,
  WIDE_FILE_VERSION,
  WIDE_VERSION,
  writeKey,
} from "./key.js";
import { serialise } from "./object-writer.js";
import { streamerInfoList } from "./streamer-info.js";
import { xxhash64 } from "./xxhash64.js";

/** ROOT gives a file that it writes anew an empty title, so this one tells our files from those of hadd. */
export const FILE_TITLE = "Sartre";
const FILE_LABEL: Label = Object.freeze({ className: "TFile", name: "sartre.root", title: FILE_TITLE });
const STREAMER_LABEL: Label = Object.freeze({ className: "TList", name: "StreamerInfo", title: "Doubly linked list" });
/** The release whose class versions we write: 6.30/04. */
const ROOT_VERSION = 63004;
const MAX_KEY_TITLE = 1000;
const FREE_SEGMENT_LENGTH = 18;
/** ROOT wants the last free segment to reach well past the end of the file. */
const FREE_SPACE = 2_000_000_000;
/** The end of a compressed record holds its checksum, so that is enough to tell files apart. */
const FINGERPRINT_LENGTH = 256;

/** The records that the head of the file points to. */
interface Trailer {
  readonly streamers: Key;
  readonly keyList: Key;
  readonly freeList: Key;
}

/** Writes a file with one directory. Positions always take eight bytes, so nothing changes at 2 GB. */
export class RootFileWriter {
  /** Where the next record goes. */
  position = 0;
  readonly zlib: Zlib;
  private readonly sink: ByteSink;
  private readonly keys: Key[] = [];
  private readonly classNames = new Set<string>();
  private fingerprint = 0n;

  constructor(sink: ByteSink, zlib: Zlib) {
    this.sink = sink;
    this.zlib = zlib;
    this.append(this.head());
  }

  /** Adds records that the directory does not list. */
  append(bytes: Uint8Array): void {
    this.sink.write(bytes);
    this.position += bytes.length;
  }

  /** `innerClasses` are those that the object holds behind pointers or in baskets. */
  put(name: string, object: RootObject, innerClasses: readonly string[] = []): void {
    const { className, members } = object;
    const title = String(members.fTitle ?? "").slice(0, MAX_KEY_TITLE);
    this.keys.push(this.writeObject({ className, name, title }, object));
    for (const used of [className, ...innerClasses]) this.classNames.add(used);
  }

  close(): void {
    const streamers = this.writeObject(STREAMER_LABEL, streamerInfoList(this.classNames));
    const keyList = this.writeKeyList();
    const freeList = this.writeFreeList();
    this.sink.writeAt(0, this.head({ streamers, keyList, freeList }));
  }

  private writeObject(label: Label, object: RootObject): Key {
    const packed = pack(serialise(object, keyLengthOf(label)), this.zlib);
    this.fingerprint = xxhash64(packed.stored.subarray(-FINGERPRINT_LENGTH), this.fingerprint);
    return this.writeRecord(label, packed);
  }

  private writeRecord(label: Label, data: Packed): Key {
    const key = keyFor(label, this.position, data);
    const head = new ByteWriter();
    writeKey(head, key);
    this.append(head.contents());
    this.append(data.stored);
    return key;
  }

  private writeKeyList(): Key {
    const list = new ByteWriter();
    list.int32(this.keys.length);
    for (const key of this.keys) writeKey(list, key);
    return this.writeRecord(FILE_LABEL, uncompressed(list));
  }

  private writeFreeList(): Key {
    const end = this.position + keyLengthOf(FILE_LABEL) + FREE_SEGMENT_LENGTH;
    const list = new ByteWriter();
    list.int16(WIDE_VERSION + 1);
    list.int64(end);
    list.int64(end + FREE_SPACE);
    return this.writeRecord(FILE_LABEL, uncompressed(list));
  }

  /** The file header and the directory. Without a trailer they are those of a file that is still open. */
  private head(trailer?: Trailer): Uint8Array {
    const directory = new ByteWriter();
    directory.string(FILE_LABEL.name);
    directory.string(FILE_LABEL.title);
    const nameLength = keyLengthOf(FILE_LABEL) + directory.length;
    this.writeDirectory(directory, nameLength, trailer?.keyList);
    const head = new ByteWriter();
    this.writeHeader(head, nameLength, trailer);
    head.bytes(new Uint8Array(DIRECTORY_POSITION - head.length));
    writeKey(head, keyFor(FILE_LABEL, DIRECTORY_POSITION, uncompressed(directory)));
    head.bytes(directory.contents());
    return head.contents();
  }

  private writeHeader(output: ByteWriter, nameLength: number, trailer?: Trailer): void {
    const freeSegments = 1;
    const bytesPerPosition = 8;
    output.text("root");
    output.int32(WIDE_FILE_VERSION + ROOT_VERSION);
    output.int32(DIRECTORY_POSITION);
    output.int64(this.position);
    output.int64(trailer?.freeList.position ?? 0);
    output.int32(recordLength(trailer?.freeList));
    output.int32(freeSegments);
    output.int32(nameLength);
    output.uint8(bytesPerPosition);
    output.int32(COMPRESSION_SETTING);
    output.int64(trailer?.streamers.position ?? 0);
    output.int32(recordLength(trailer?.streamers));
    this.writeUuid(output);
  }

  private writeDirectory(output: ByteWriter, nameLength: number, keyList?: Key): void {
    const parentPosition = 0;
    output.int16(WIDE_VERSION + 5);
    output.int32(FIXED_DATE);
    output.int32(FIXED_DATE);
    output.int32(recordLength(keyList));
    output.int32(nameLength);
    output.int64(DIRECTORY_POSITION);
    output.int64(parentPosition);
    output.int64(keyList?.position ?? 0);
    this.writeUuid(output);
  }

  /** Readers key their caches by it. It comes from the contents, so that equal runs give equal files. */
  private writeUuid(output: ByteWriter): void {
    output.int16(1);
    const at = output.reserve(8);
    output.view.setBigUint64(at, this.fingerprint);
    output.int64(this.position);
  }
}

function uncompressed(data: ByteWriter): Packed {
  return { stored: data.contents(), length: data.length };
}

function keyFor(label: Label, position: number, { stored, length }: Packed): Key {
  return { ...label, position, keyLength: keyLengthOf(label), storedLength: stored.length, length, cycle: 1 };
}

function recordLength(key?: Key): number {
  return key ? key.keyLength + key.storedLength : 0;
}
