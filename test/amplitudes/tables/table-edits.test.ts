import { describe, expect, test } from "vitest";
import { Table } from "../../../src/amplitudes/tables/table.js";
import { UNFILLED } from "../../../src/amplitudes/tables/table-content.js";
import { mergeParts, varianceOf } from "../../../src/amplitudes/tables/table-edits.js";
import { listener, table, valueAt } from "./support.js";

const content = (Q2, W2, absT) => 3 * Math.exp(-0.1 * Q2 + 1e-3 * W2 - absT);

describe("merging", () => {
  function part(start, end, blank, stored = table(content)) {
    stored.histogram.contents.fill(blank, 0, start).fill(blank, end);
    return stored;
  }
  const merge = (...parts) => mergeParts(Object.keys(parts), (path) => new Table({ ...parts[path], path })).histogram;

  test.each([UNFILLED, 0])("joins parts whose other bins hold %d, in any order and with overlaps", (blank) => {
    expect(merge(part(100, 225, blank), part(0, 101, blank))).toEqual(table(content).histogram);
    const lambda = () => table((_Q2, _W2, absT) => absT, { kind: "lambdaReal" });
    expect(merge(part(100, 225, blank, lambda()), part(0, 100, blank, lambda()))).toEqual(lambda().histogram);
  });

  test("refuses gaps, conflicts and other tables", () => {
    const first = part(0, 100, UNFILLED);
    expect(() => merge(first, part(110, 225, UNFILLED))).toThrow(/10 of 225 bins unfilled, the first being bin 100/);
    expect(() => merge(first, part(90, 225, UNFILLED, table(7)))).toThrow(/different values in bin 90/);
    expect(() => merge(first, table(content, { polarization: "longitudinal" }))).toThrow(/their ids .* differ/);
    expect(() => merge(first, table(content, { axes: { W2: [400, 4000, 9] } }))).toThrow(/their bins differ/);
    const origin = { nucleon: { hasSubstructure: true }, nucleus: {}, method: {} };
    expect(() => merge(first, { ...table(content), origin })).toThrow(/their recorded settings differ/);
  });
});

describe("the variance", () => {
  const mean = new Table(table(content, { axes: { absT: [0, 0.5, 8] } }));
  const square = (factor, options = {}) =>
    new Table(table((...point) => factor * content(...point) ** 2, { kind: "meanSquare", priority: 2, ...options }));

  test("is the mean square less the squared mean, also on other bins", () => {
    const { logger, notices } = listener();
    const stored = { path: "", ...varianceOf(square(1.5), mean, logger) };
    expect(new Table(stored).id).toMatchObject({ kind: "variance", priority: 2 });
    expect(valueAt(stored, 3, 900, 0.25) / content(3, 900, 0.25) ** 2).toBeCloseTo(0.5, 5);
    expect(notices).toEqual([]);
  });

  test("is zero, with a notice, where it would be negative", () => {
    const { logger, notices } = listener();
    expect(valueAt({ path: "", ...varianceOf(mean, square(0.9), logger) }, 3, 900, 0.25)).toBe(0);
    expect(notices[0]).toMatch(/In 225 of 225 bins/);
  });

  test("refuses tables that do not belong together", () => {
    const { logger } = listener();
    expect(() => varianceOf(mean, mean, logger)).toThrow(/not a mean and a mean square/);
    expect(() => varianceOf(mean, square(2, { A: 40 }), logger)).toThrow(/the other for A = 40/);
    expect(() => varianceOf(mean, square(2, { axes: { absT: [0, 1, 3] } }), logger)).toThrow(/does not cover/);
  });
});
