import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { findHole } from "../../../src/amplitudes/tables/box.js";
import { Table } from "../../../src/amplitudes/tables/table.js";
import { decodeTableId, encodeTableId } from "../../../src/amplitudes/tables/table-id.js";
import { SartreError } from "../../../src/errors.js";
import { table, valueAt } from "./support.js";

const title = (...terms) => terms.reduce((bits, [value, bit]) => bits + (BigInt(value) << BigInt(bit)), 0n).toString();

describe("the id", () => {
  test("has each field at its bits", () => {
    const full = title([1, 0], [1, 1], [1, 2], [1, 4], [2, 5], [208, 8], [553, 16], [1, 32], [201, 34], [3, 42]);
    expect(decodeTableId(full, "f")).toEqual({
      kind: "meanSquare",
      polarization: "transverse",
      A: 208,
      mesonId: 553,
      model: "bCGC",
      parameterSet: "CUSTOM",
      isUpc: false,
      priority: 201,
      isLogContent: true,
      logVariables: ["Q2", "absT"],
    });
    const upc = title([1, 5], [1, 42], [1, 46], [1, 47], [1, 48]);
    expect(decodeTableId(upc, "f")).toMatchObject({
      kind: "lambdaSkew",
      polarization: "longitudinal",
      model: "bNonSat",
      parameterSet: "HMPZ",
      isUpc: true,
      logVariables: ["xpom"],
    });
    const others = [title([1, 3]), title([1, 33]), title([1, 45])];
    expect(others.map((text) => decodeTableId(text, "f").kind)).toEqual(["mean", "lambdaReal", "variance"]);
    for (const text of [full, upc, ...others]) expect(encodeTableId(decodeTableId(text, "f"))).toBe(text);
  });

  test.each(["", "my histogram", "-5", "1e9", title([5, 5]), title([6, 42]), title([1, 0], [1, 45])])(
    "%j is refused with the name of the file",
    (text) => {
      expect(() => decodeTableId(text, "odd.root")).toThrow(SartreError);
      expect(() => decodeTableId(text, "odd.root")).toThrow(/^odd.root is not an amplitude table/);
    },
  );
});

describe("one table", () => {
  test("reaches from the first bin centre to the last", () => {
    const opened = new Table(table(1));
    expect(opened.range).toEqual([
      { min: 1, max: 16 },
      { min: 400, max: 3600 },
      { min: 0, max: 0.4 },
    ]);
    expect(opened.contains(Float64Array.of(16, 400, 0))).toBe(true);
    expect(opened.contains(Float64Array.of(16.01, 400, 0))).toBe(false);
  });

  const exponential = (Q2, W2, absT) => Math.exp(-0.2 * Q2 + 1e-3 * W2 - 5 * absT + 1e-4 * Q2 * W2 * absT);

  test.each([
    { logVariables: ["Q2"] },
    { logVariables: ["Q2", "W2", "absT"], axes: { absT: [0.01, 0.4, 4] } },
    { logVariables: [], isLogContent: false },
  ])("interpolates the logarithm multilinearly in the variables themselves: %j", (options) => {
    expect(valueAt(table(exponential, options), 5.5, 1234, 0.17) / exponential(5.5, 1234, 0.17)).toBeCloseTo(1, 5);
  });

  test("does so in x_P too", () => {
    const content = (xpom, absT) => Math.exp(-100 * xpom - 5 * absT);
    expect(valueAt(table(content, { isUpc: true }), 4e-3, 0.33)).toBeCloseTo(content(4e-3, 0.33), 6);
  });

  test("interpolates the content next to a zero", () => {
    const stored = table((_Q2, W2) => (W2 - 400) ** 2);
    expect(valueAt(stored, 3, 400, 0.1)).toBe(0);
    expect(valueAt(stored, 3, 500, 0.1) / 400 ** 2).toBeCloseTo(0.25, 5);
    expect(valueAt(stored, 3, 1000, 0.1) / (400 * 800)).toBeCloseTo(1, 5);
  });

  test("takes a logarithm at ln(2 FLT_MIN) for zero, and one above it for a value", () => {
    expect(valueAt(table(2 ** -125), 3, 500, 0.1)).toBe(0);
    expect(valueAt(table(2 ** -124), 3, 500, 0.1) / 2 ** -124).toBeCloseTo(1, 4);
  });

  test("interpolates λ itself, and passes over bins that are not numbers", () => {
    const linear = table((Q2, _W2, absT) => 0.01 * Q2 - absT, { kind: "lambdaReal" });
    expect(valueAt(linear, 3, 500, 0.25)).toBeCloseTo(-0.22, 6);
    const pitted = table((_Q2, W2) => (W2 === 800 ? Number.NaN : 0.3), { kind: "lambdaReal" });
    for (const W2 of [700, 800]) expect(valueAt(pitted, 3, W2, 0.25)).toBeCloseTo(0.3, 6);
  });

  test("is refused when its axes do not fit its id", () => {
    const { path, histogram } = table(1);
    const flat = { ...histogram, axes: histogram.axes.slice(1) };
    expect(() => new Table({ path, histogram: flat })).toThrow(/mean-transverse.root .* 3 axes, and it has 2/);
    const endless = { ...histogram, axes: histogram.axes.with(0, { bins: 5, low: 0, high: 1e4 }) };
    expect(() => new Table({ path, histogram: endless })).toThrow(/mean-transverse.root is damaged/);
  });
});

test("a hole is found exactly when some cell is not covered", () => {
  const interval = fc.tuple(fc.nat(1), fc.integer({ min: 1, max: 3 })).map(([min, size]) => ({ min, max: min + size }));
  const box = fc.array(interval, { minLength: 3, maxLength: 3 });
  const holds = (cover, point) => cover.every(({ min, max }, i) => point[i] > min && point[i] < max);
  const cells = Array.from({ length: 64 }, (_, n) => [n & 3, (n >> 2) & 3, n >> 4].map((i) => i + 0.5));
  const property = fc.property(box, fc.array(box, { maxLength: 12 }), (range, covers) => {
    const isBare = (point) => holds(range, point) && !covers.some((cover) => holds(cover, point));
    const hole = findHole(range, covers);
    expect(hole !== undefined).toBe(cells.some(isBare));
    if (hole) expect(isBare(hole.map(({ min, max }) => 0.51 * min + 0.49 * max))).toBe(true);
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});
