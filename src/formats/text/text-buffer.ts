import type { FourVector } from "../../physics/four-vector.js";
import { MAX_NUMBER_LENGTH, putInteger, putReal } from "./number-text.js";

const SPACE = 0x20;

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** Text that is written often, packed four bytes to a word: for short texts that is faster than a block copy. */
export class Phrase {
  readonly length: number;
  readonly words: Int32Array;

  constructor(text: string) {
    const bytes = utf8(text);
    const padded = new DataView(new ArrayBuffer(bytes.length + 3));
    new Uint8Array(padded.buffer).set(bytes);
    this.length = bytes.length;
    this.words = Int32Array.from({ length: Math.ceil(bytes.length / 4) }, (_, i) => padded.getInt32(4 * i, true));
  }
}

/** Collects text as bytes, without making strings. Each number is written with a space before it. */
export class TextBuffer {
  private view = new DataView(new ArrayBuffer(4096));
  private capacity = this.view.byteLength;
  private length = 0;

  phrase({ words, length }: Phrase): void {
    const view = this.reserve(length + 3);
    const at = this.length;
    for (let i = 0; i < words.length; i++) view.setInt32(at + 4 * i, words[i], true);
    this.length = at + length;
  }

  integer(value: number): void {
    const view = this.reserve(MAX_NUMBER_LENGTH + 1);
    view.setUint8(this.length, SPACE);
    this.length = putInteger(view, this.length + 1, value);
  }

  real(value: number): void {
    const view = this.reserve(MAX_NUMBER_LENGTH + 1);
    view.setUint8(this.length, SPACE);
    this.length = putReal(view, this.length + 1, value);
  }

  /** px, py, pz, E and the mass. */
  momentum(p: FourVector, mass: number): void {
    this.real(p.px);
    this.real(p.py);
    this.real(p.pz);
    this.real(p.E);
    this.real(mass);
  }

  /** The text so far, in a buffer of its own. The collection starts again. */
  take(): Uint8Array {
    const bytes = new Uint8Array(this.view.buffer, 0, this.length).slice();
    this.length = 0;
    return bytes;
  }

  private reserve(bytes: number): DataView {
    if (this.length + bytes > this.capacity) this.grow(2 * (this.length + bytes));
    return this.view;
  }

  private grow(capacity: number): void {
    const larger = new Uint8Array(capacity);
    larger.set(new Uint8Array(this.view.buffer, 0, this.length));
    this.view = new DataView(larger.buffer);
    this.capacity = capacity;
  }
}

/** What `write` puts into a buffer, ready to be repeated. */
export function phraseOf(write: (text: TextBuffer) => void): Phrase {
  const text = new TextBuffer();
  write(text);
  return new Phrase(new TextDecoder().decode(text.take()));
}
