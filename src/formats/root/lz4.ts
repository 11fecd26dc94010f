import type { ByteReader } from "./byte-reader.js";

const MIN_MATCH = 4;

/** Half a token, continued in further bytes when it is full. */
function readLength(input: ByteReader, nibble: number): number {
  let length = nibble;
  for (let step = nibble === 15 ? 255 : 0; step === 255; length += step) step = input.uint8();
  return length;
}

/** Decodes the rest of `input` as one LZ4 block (lz4_Block_format.md of github.com/lz4/lz4) of at most `maxLength`. */
export function decodeLz4(input: ByteReader, maxLength: number): Uint8Array {
  const output = new Uint8Array(maxLength);
  let filled = 0;
  for (;;) {
    const token = input.uint8();
    const literals = input.bytes(readLength(input, token >> 4));
    input.check(filled + literals.length <= maxLength, "an LZ4 block is longer than it claims");
    output.set(literals, filled);
    filled += literals.length;
    if (input.remaining === 0) return output.subarray(0, filled);
    const distance = input.uint8() + 256 * input.uint8();
    const end = filled + readLength(input, token & 15) + MIN_MATCH;
    input.check(distance > 0 && distance <= filled && end <= maxLength, "an LZ4 block points outside itself");
    // Byte by byte, because a match may overlap its own output.
    for (; filled < end; filled++) output[filled] = output[filled - distance];
  }
}
