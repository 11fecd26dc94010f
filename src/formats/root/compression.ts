import { SartreError } from "../../errors.js";
import type { Zlib } from "../event-format.js";
import { ByteReader, damaged } from "./byte-reader.js";
import { ByteWriter } from "./byte-writer.js";
import { decodeLz4 } from "./lz4.js";
import { xxhash64 } from "./xxhash64.js";

/** ROOT's code for zlib at level 1. */
export const COMPRESSION_SETTING = 101;

// A compressed record is a row of frames: two letters, a method byte, the two lengths in three bytes each, the data.
const MAX_FRAME_LENGTH = 0xff_ffff;
/** Leaves room in a frame for what zlib adds. */
const MAX_NOISE_LENGTH = 2 ** 23;
/** "ZL" */
const ZLIB_LETTERS = 0x5a4c;
const DEFLATE_METHOD = 8;
const REFUSED_ALGORITHMS: Readonly<Record<string, string>> = Object.freeze({
  XZ: "LZMA",
  ZS: "ZSTD",
  CS: "ROOT's old algorithm",
});

/** The data of a record as the file holds it. It is compressed exactly when it is shorter than `length`. */
export interface Packed {
  readonly stored: Uint8Array;
  readonly length: number;
}

/** @param noiseLength so many bytes at the start would hardly shrink, and get frames with a checksum but no compression */
export function pack(bytes: Uint8Array, zlib: Zlib, noiseLength = 0): Packed {
  const { length } = bytes;
  const frames = new ByteWriter(noiseLength && length);
  for (let start = 0; start < length; ) {
    const isNoise = start < noiseLength;
    const end = isNoise ? Math.min(noiseLength, start + MAX_NOISE_LENGTH) : start + MAX_FRAME_LENGTH;
    const plain = bytes.subarray(start, end);
    const deflated = zlib.deflate(plain, isNoise ? 0 : 1);
    if (deflated.length > MAX_FRAME_LENGTH) return { stored: bytes, length };
    frames.int16(ZLIB_LETTERS);
    frames.uint8(DEFLATE_METHOD);
    writeFrameLength(frames, deflated.length);
    writeFrameLength(frames, plain.length);
    frames.bytes(deflated);
    start = end;
  }
  return { stored: frames.length < length ? frames.contents() : bytes, length };
}

function writeFrameLength(frames: ByteWriter, length: number): void {
  for (const shift of [0, 8, 16]) frames.uint8(length >> shift);
}

/** Memory is taken frame by frame, so a false `length` costs nothing. */
export function unpack({ stored, length }: Packed, fileName: string, zlib: Zlib): Uint8Array {
  if (stored.length === length) return stored;
  const frames = new ByteReader(stored, fileName);
  const first = readFrame(frames, length, zlib);
  if (first.length === length) return first;
  const plain = new ByteWriter();
  plain.bytes(first);
  while (plain.length < length) plain.bytes(readFrame(frames, length - plain.length, zlib));
  return plain.contents();
}

function readFrameLength(frames: ByteReader): number {
  return frames.uint8() | (frames.uint8() << 8) | (frames.uint8() << 16);
}

function readFrame(frames: ByteReader, maxLength: number, zlib: Zlib): Uint8Array {
  const { fileName } = frames;
  const algorithm = frames.text(2);
  if (algorithm in REFUSED_ALGORITHMS) {
    throw new SartreError(
      `${fileName} is compressed with ${REFUSED_ALGORITHMS[algorithm]}, but only zlib and LZ4 can be read. ` +
        "ROOT converts it: hadd -f101 new.root old.root",
    );
  }
  frames.check(algorithm === "ZL" || algorithm === "L4", "a record names no known compression");
  frames.skip(1);
  const storedLength = readFrameLength(frames);
  const length = readFrameLength(frames);
  frames.check(length > 0 && length <= maxLength, "a compressed record has an impossible length");
  const stored = frames.bytes(storedLength);
  const plain = algorithm === "ZL" ? inflate(stored, length, fileName, zlib) : checkedLz4(stored, length, fileName);
  frames.check(plain.length === length, "a compressed record is shorter than it claims");
  return plain;
}

function inflate(stored: Uint8Array, length: number, fileName: string, zlib: Zlib): Uint8Array {
  try {
    return zlib.inflate(stored, length);
  } catch (cause) {
    throw damaged(fileName, "a record fails zlib's checks", cause);
  }
}

function checkedLz4(stored: Uint8Array, length: number, fileName: string): Uint8Array {
  const input = new ByteReader(stored, fileName);
  const checksum = (BigInt(input.uint32()) << 32n) | BigInt(input.uint32());
  input.check(checksum === xxhash64(stored.subarray(input.position)), "a record fails its LZ4 checksum");
  return decodeLz4(input, length);
}
