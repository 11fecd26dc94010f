import { SartreError } from "../../errors.js";
import { BYTE_COUNT_FLAG, LONG_STRING } from "./byte-reader.js";

/** TObject's kIsOnHeap and kNotDeleted. ROOT before 6.30 takes an object without them for deleted. */
export const LIVE_OBJECT_BITS = 0x0300_0000;

/** Collects ROOT's big-endian values in a buffer that grows. */
export class ByteWriter {
  length = 0;
  /** Replaced when the buffer grows: take it after `reserve`. */
  view: DataView;
  private data: Uint8Array;

  constructor(capacity = 1024) {
    this.data = new Uint8Array(capacity);
    this.view = new DataView(this.data.buffer);
  }

  /** What was written, not copied. */
  contents(): Uint8Array {
    return this.data.subarray(0, this.length);
  }

  /** Appends `count` bytes for the caller to fill, and returns their position. */
  reserve(count: number): number {
    const start = this.length;
    if (start + count > this.data.length) {
      const larger = new Uint8Array(Math.max(2 * this.data.length, start + count));
      larger.set(this.contents());
      this.data = larger;
      this.view = new DataView(larger.buffer);
    }
    this.length += count;
    return start;
  }

  uint8(value: number): void {
    const at = this.reserve(1);
    this.view.setUint8(at, value);
  }

  int16(value: number): void {
    const at = this.reserve(2);
    this.view.setInt16(at, value);
  }

  /** Signed or unsigned. */
  int32(value: number): void {
    const at = this.reserve(4);
    this.view.setInt32(at, value);
  }

  int64(value: number): void {
    this.int32(Math.floor(value / 2 ** 32));
    this.int32(value >>> 0);
  }

  float32(value: number): void {
    const at = this.reserve(4);
    this.view.setFloat32(at, value);
  }

  float64(value: number): void {
    const at = this.reserve(8);
    this.view.setFloat64(at, value);
  }

  bytes(bytes: Uint8Array): void {
    const at = this.reserve(bytes.length);
    this.data.set(bytes, at);
  }

  /** `count` equal bytes. For the few of an entry, a loop is faster than `fill`. */
  repeat(byte: number, count: number): void {
    const at = this.reserve(count);
    const { data } = this;
    for (let i = at; i < at + count; i++) data[i] = byte;
  }

  text(text: string): void {
    this.bytes(new TextEncoder().encode(text));
  }

  string(text: string): void {
    const bytes = new TextEncoder().encode(text);
    this.uint8(Math.min(bytes.length, LONG_STRING));
    if (bytes.length >= LONG_STRING) this.int32(bytes.length);
    this.bytes(bytes);
  }

  /** Starts an object. Pass the result to `endObject`. */
  beginObject(version: number): number {
    const start = this.reserve(4);
    this.int16(version);
    return start;
  }

  /** Fills in the length, for which four bytes were reserved at `start`. */
  endObject(start: number): void {
    const length = this.length - start - 4;
    if (length >= BYTE_COUNT_FLAG) throw new SartreError("ROOT cannot hold an object of more than 1 GiB");
    this.view.setUint32(start, BYTE_COUNT_FLAG + length);
  }

  tObject(bits = 0): void {
    this.int16(1);
    this.int32(0);
    this.int32(LIVE_OBJECT_BITS | bits);
  }
}
