import type { ByteReader } from "./byte-reader.js";
import { ByteWriter } from "./byte-writer.js";

/** Where the record of the top directory starts, in the files that we write. */
export const DIRECTORY_POSITION = 100;
/** Added to the version of a key, a directory or a free segment whose positions take eight bytes. */
export const WIDE_VERSION = 1000;
/** The same for the version in the file header. */
export const WIDE_FILE_VERSION = 1_000_000;
/** 1 January 2000 in ROOT's packed form. A real date would make the files of equal runs differ. */
export const FIXED_DATE = ((2000 - 1995) << 26) | (1 << 22) | (1 << 17);

export interface Label {
  readonly className: string;
  readonly name: string;
  readonly title: string;
}

/** The head of a record (TKey). */
export interface Key extends Label {
  readonly position: number;
  readonly keyLength: number;
  /** Of the data after the key, as it is stored and once it is unpacked. */
  readonly storedLength: number;
  readonly length: number;
  /** Counts the objects that were saved under one name. */
  readonly cycle: number;
}

export function readKey(reader: ByteReader): Key {
  const recordLength = reader.int32();
  const isWide = reader.int16() > WIDE_VERSION;
  const length = reader.int32();
  reader.skip(4);
  const keyLength = reader.int16();
  const cycle = Math.abs(reader.int16());
  const position = reader.offset(isWide);
  reader.offset(isWide);
  const label = { className: reader.string(), name: reader.string(), title: reader.string() };
  return { ...label, position, keyLength, storedLength: recordLength - keyLength, length, cycle };
}

export function writeKey(writer: ByteWriter, key: Key): void {
  writer.int32(key.keyLength + key.storedLength);
  writer.int16(WIDE_VERSION + 4);
  writer.int32(key.length);
  writer.int32(FIXED_DATE);
  writer.int16(key.keyLength);
  writer.int16(key.cycle);
  writer.int64(key.position);
  writer.int64(key.position === DIRECTORY_POSITION ? 0 : DIRECTORY_POSITION);
  for (const text of [key.className, key.name, key.title]) writer.string(text);
}

export function keyLengthOf(label: Label): number {
  const writer = new ByteWriter(128);
  writeKey(writer, { ...label, position: 0, keyLength: 0, storedLength: 0, length: 0, cycle: 0 });
  return writer.length;
}
