import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Phrase, TextBuffer } from "../../../src/formats/text/text-buffer.js";
import { RandomStream } from "../../../src/numerics/random.js";

function written(write) {
  const text = new TextBuffer();
  write(text);
  return new TextDecoder().decode(text.take());
}

function misread(values) {
  const words = written((text) => values.map((value) => text.real(value)))
    .split(" ")
    .slice(1);
  expect(words).toHaveLength(values.length);
  return values.filter((value, i) => Number(words[i]) !== value || !/^(0|-?[1-9]\.\d{16}e[+-]\d{2,3})$/.test(words[i]));
}

describe("real numbers", () => {
  it("read back as the same double, whatever its size", () => {
    const values = fc.sample(fc.double({ noNaN: true, noDefaultInfinity: true }), { seed: 1, numRuns: 20_000 });
    expect(misread(values)).toEqual([]);
  });

  it("read back as the same double in the range of momenta", () => {
    const random = new RandomStream(2);
    const values = Array.from({ length: 200_000 }, () => random.normal() * 10 ** (24 * random.uniform() - 15));
    expect(misread(values)).toEqual([]);
  });

  it("read back at and beside short decimals and powers of two, where digits carry", () => {
    const decimals = [1, 2, 9.99999999, 9.9999999999, 1.00000001, 4.93677].flatMap((digits) =>
      Array.from({ length: 30 }, (_, i) => Number(`${digits}e${i - 17}`)),
    );
    const powers = Array.from({ length: 90 }, (_, i) => 2 ** (i - 55));
    const beside = (value) => [-4, -3, -2, -1, 0, 1, 2, 3, 4].map((steps) => value * (1 + steps * 2 ** -53));
    expect(misread([...decimals, ...powers].flatMap(beside))).toEqual([]);
  });

  it("have the digits of %.16e", () => {
    expect(written((text) => [0.493677, -110, 0, 1414400, 1e-20].map((value) => text.real(value)))).toBe(
      " 4.9367699999999998e-01 -1.1000000000000000e+02 0 1.4144000000000000e+06 9.9999999999999995e-21",
    );
  });

  it.each([Number.NaN, Infinity, -Infinity])("refuse %s", (value) => {
    expect(() => new TextBuffer().real(value)).toThrow(RangeError);
  });
});

it("writes any integer", () => {
  const integers = fc.oneof(fc.integer({ min: -1100, max: 1100 }), fc.integer(), fc.maxSafeInteger());
  const isWritten = (value) => written((text) => text.integer(value)) === ` ${value}`;
  fc.assert(fc.property(integers, isWritten), { seed: 3, numRuns: 3000 });
});

it("joins phrases of any length, and grows as needed", () => {
  const isJoined = (texts) => written((text) => texts.map((one) => text.phrase(new Phrase(one)))) === texts.join("");
  fc.assert(fc.property(fc.array(fc.string({ unit: "grapheme-composite", maxLength: 3000, size: "max" })), isJoined), {
    seed: 4,
    numRuns: 20,
  });
});

it("leaves a taken block alone when more is written", () => {
  const text = new TextBuffer();
  text.integer(1);
  const first = text.take();
  text.integer(22);
  expect([first, text.take()].map((bytes) => new TextDecoder().decode(bytes))).toEqual([" 1", " 22"]);
});
