import { SartreError } from "../../errors.js";

/** Marks a word as the length of the object that follows. */
export const BYTE_COUNT_FLAG = 0x4000_0000;
/** In place of a string's one-byte length: four bytes of length follow. */
export const LONG_STRING = 255;

export function damaged(fileName: string, reason: string, cause?: unknown): SartreError {
  return new SartreError(`${fileName} is a damaged ROOT file: ${reason}`, { cause });
}

/** Reads ROOT's big-endian values, and never past the end. */
export class ByteReader {
  position = 0;
  readonly fileName: string;
  private readonly data: Uint8Array;
  private readonly view: DataView;

  constructor(data: Uint8Array, fileName: string) {
    this.data = data;
    this.fileName = fileName;
    this.view = new DataView(data.buffer, data.byteOffset, data.length);
  }

  get remaining(): number {
    return this.data.length - this.position;
  }

  check(condition: boolean, reason: string): void {
    if (!condition) throw damaged(this.fileName, reason);
  }

  /** Returns the position before the step. */
  skip(length: number): number {
    this.check(length >= 0 && length <= this.remaining, "a field runs past the end of its record");
    this.position += length;
    return this.position - length;
  }

  skipTo(position: number): void {
    this.skip(position - this.position);
  }

  uint8(): number {
    return this.view.getUint8(this.skip(1));
  }

  int16(): number {
    return this.view.getInt16(this.skip(2));
  }

  int32(): number {
    return this.view.getInt32(this.skip(4));
  }

  uint32(): number {
    return this.view.getUint32(this.skip(4));
  }

  int64(): number {
    return this.int32() * 2 ** 32 + this.uint32();
  }

  float32(): number {
    return this.view.getFloat32(this.skip(4));
  }

  float64(): number {
    return this.view.getFloat64(this.skip(8));
  }

  /** A position in the file, which takes eight bytes in the records of large files. */
  offset(isWide: boolean): number {
    return isWide ? this.int64() : this.int32();
  }

  bytes(length: number): Uint8Array {
    return this.data.subarray(this.skip(length), this.position);
  }

  text(length: number): string {
    return new TextDecoder().decode(this.bytes(length));
  }

  string(): string {
    const length = this.uint8();
    return this.text(length === LONG_STRING ? this.int32() : length);
  }

  /** The length and class version with which an object starts. */
  objectHeader(): { version: number; end: number } {
    const length = this.uint32() - BYTE_COUNT_FLAG;
    this.check(length >= 2 && length <= this.remaining, "an object has an impossible length");
    const end = this.position + length;
    return { version: this.int16(), end };
  }

  skipObject(): void {
    this.skipTo(this.objectHeader().end);
  }

  skipTObject(): void {
    const IS_REFERENCED = 0x10;
    this.skip(6);
    if (this.uint32() & IS_REFERENCED) this.skip(2);
  }
}
