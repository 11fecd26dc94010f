import { SartreError } from "../../errors.js";
import type { ByteSource, Zlib } from "../event-format.js";
import { ByteReader, damaged } from "./byte-reader.js";
import { unpack } from "./compression.js";
import { type Key, readKey, WIDE_FILE_VERSION, WIDE_VERSION } from "./key.js";

/** Bounds the memory that a file can claim. The largest table of the original takes 3 MiB. */
export const MAX_RECORD_LENGTH = 256 * 2 ** 20;
const MAX_KEYS = 100_000;
const HEADER_LENGTH = 64;
/** A directory up to the position of its key list, in the wide form. */
const DIRECTORY_LENGTH = 42;

/** The objects in the top directory of a ROOT file. */
export class RootFileReader {
  readonly name: string;
  readonly size: number;
  readonly title: string;
  private readonly keys: readonly Key[];
  private readonly source: ByteSource;
  private readonly zlib: Zlib;

  constructor(source: ByteSource, zlib: Zlib) {
    this.source = source;
    this.zlib = zlib;
    this.name = source.name;
    this.size = source.size;
    const { position, nameLength } = this.readHeader();
    const directory = this.readAt(position, nameLength + DIRECTORY_LENGTH);
    this.title = readKey(directory).title;
    directory.skipTo(nameLength);
    this.keys = this.readKeyList(directory);
  }

  has(name: string): boolean {
    return this.keys.some((key) => key.name === name);
  }

  /** The latest object of that name. */
  read(name: string): { key: Key; data: ByteReader } {
    const [key] = this.keys.filter((candidate) => candidate.name === name).sort((a, b) => b.cycle - a.cycle);
    if (!key) throw new SartreError(`${this.name} holds no object named "${name}"`);
    const stored = this.readAt(key.position + key.keyLength, key.storedLength).bytes(key.storedLength);
    return { key, data: this.unpack(stored, key.length) };
  }

  readAt(position: number, length: number): ByteReader {
    if (!(position >= 0 && length >= 0 && position + length <= this.size)) {
      throw damaged(this.name, "a record lies outside the file");
    }
    this.checkLimit(length);
    return new ByteReader(this.source.read(position, length), this.name);
  }

  unpack(stored: Uint8Array, length: number): ByteReader {
    if (length < stored.length) throw damaged(this.name, "a record has an impossible length");
    this.checkLimit(length);
    return new ByteReader(unpack({ stored, length }, this.name, this.zlib), this.name);
  }

  private checkLimit(length: number): void {
    if (length <= MAX_RECORD_LENGTH) return;
    throw new SartreError(
      `${this.name} is damaged or too large: a record claims ${length} bytes, and the limit is ${MAX_RECORD_LENGTH}`,
    );
  }

  private readHeader(): { position: number; nameLength: number } {
    const { size } = this;
    const header = this.readAt(0, Math.min(size, HEADER_LENGTH));
    if (size < 4 || header.text(4) !== "root") throw new SartreError(`${this.name} is not a ROOT file`);
    if (size < HEADER_LENGTH) throw new SartreError(`${this.name} is truncated: it has only ${size} bytes`);
    const isWide = header.int32() >= WIDE_FILE_VERSION;
    const position = header.int32();
    const end = header.offset(isWide);
    if (end > size) throw new SartreError(`${this.name} is truncated: it has ${size} of ${end} bytes`);
    header.offset(isWide);
    header.skip(8);
    return { position, nameLength: header.int32() };
  }

  private readKeyList(directory: ByteReader): Key[] {
    const isWide = directory.int16() > WIDE_VERSION;
    directory.skip(8);
    const length = directory.int32();
    directory.skip(isWide ? 20 : 12);
    const position = directory.offset(isWide);
    directory.check(position !== 0, "it was never closed");
    const list = this.readAt(position, length);
    readKey(list);
    const count = list.int32();
    list.check(count >= 0 && count <= MAX_KEYS, `it claims ${count} objects, and the limit is ${MAX_KEYS}`);
    return Array.from({ length: count }, () => readKey(list));
  }
}
