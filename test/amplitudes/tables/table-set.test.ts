import { describe, expect, test } from "vitest";
import { UNFILLED } from "../../../src/amplitudes/tables/table-content.js";
import { bothPolarizations, goldSet, open, table } from "./support.js";

describe("choosing tables", () => {
  test("goes by id, and names the others in one notice", () => {
    const others = [
      { A: 40 },
      { A: 40 },
      { mesonId: 333 },
      { model: "bNonSat" },
      { parameterSet: "STU" },
      { isUpc: true },
    ];
    const { at, notices } = open([...others.map((id) => table(99, { ...id, priority: 9 })), ...goldSet()]);
    expect(at().T.mean).toBeCloseTo(2, 6);
    expect(notices).toEqual([
      expect.stringMatching(/^Skipped .*: 2 of A = 40 J\/psi bSat KMW, 1 of A = 197 phi.* UPC\.$/),
    ]);
  });

  test("gives nothing, and says nothing, when the target has no amplitude table", () => {
    expect(open([])).toMatchObject({ source: undefined, notices: [] });
    const lambdas = bothPolarizations(0.2, { A: 1, kind: "lambdaReal" });
    expect(open(lambdas, { A: 1 })).toMatchObject({ source: undefined, notices: [] });
  });

  test("says what an incomplete set lacks", () => {
    const withoutL = open(goldSet().slice(0, 3));
    expect(withoutL.source).toBeUndefined();
    expect(withoutL.notices[0]).toMatch(/no table of the longitudinal mean squared amplitude/);
    const wrongKind = open(goldSet(), { tableSetType: "coherent_and_incoherent" });
    expect(wrongKind.source).toBeUndefined();
    expect(wrongKind.notices[0]).toMatch(
      /transverse variance, nor of the longitudinal variance .*coherent_and_incoherent/,
    );
  });

  test.each([{ diffractiveMode: "coherent" }, { modesToCalculate: 1 }])("%j needs the mean alone", (keys) => {
    for (const tables of [bothPolarizations(2), goldSet()]) {
      expect(open(tables, keys).at().L).toMatchObject({ mean: expect.closeTo(2, 6), variance: 0 });
    }
  });

  test("DVCS needs no longitudinal tables", () => {
    const tables = [table(2, { mesonId: 22 }), table(5, { mesonId: 22, kind: "meanSquare" })];
    const { T, L } = open(tables, { vectorMesonId: 22 }).at();
    expect(T.variance).toBeCloseTo(1, 5);
    expect({ ...L }).toEqual({ mean: 0, variance: 0, lambdaReal: 0, lambdaSkew: 0 });
  });

  test.each([
    [{ Z: 80 }, "Z"],
    [{ nuclearRadius: 7 }, "nuclearRadius"],
    [{ nuclearSurfaceThickness: 0.6 }, "nuclearSurfaceThickness"],
    [{ dipoleModelParameterSet: "CUSTOM" }, "dipoleModelCustomParameters"],
  ])("with %j, tables are taken only on request, and with a warning", (keys, name) => {
    const tables = goldSet({ parameterSet: keys.dipoleModelParameterSet ?? "KMW" });
    expect(open(tables, keys)).toMatchObject({ source: undefined, notices: [expect.stringContaining(name)] });
    const asked = open(tables, { ...keys, amplitudeSource: "tables" });
    expect(asked.at().T.mean).toBeCloseTo(2, 6);
    expect(asked.warnings).toEqual([expect.stringContaining(name)]);
  });

  test.each([
    [{ hasSubstructure: true }, /amplitudeSource.*hasSubstructure/],
    [{ nuclearDeformation: true }, /amplitudeSource.*nuclearDeformation/],
    [{ A: 4 }, /amplitudeSource.*chargeRadius/],
    [{ dipoleModelParameterSet: "GF26", hasSubstructure: false }, /amplitudeSource.*dipoleModelParameterSet/],
  ])("with %j, tables with no record of their origin are refused", (keys, message) => {
    const tables = goldSet({ A: keys.A ?? 197, parameterSet: keys.dipoleModelParameterSet ? "CUSTOM" : "KMW" });
    expect(() => open(tables, { ...keys, amplitudeSource: "tables" })).toThrow(message);
  });

  test("does not take a part for a whole table", () => {
    const tables = goldSet();
    tables[0].histogram.contents.fill(UNFILLED, 100);
    const { source, notices } = open(tables);
    expect(source).toBeUndefined();
    expect(notices[0]).toMatch(/partly filled.*mean-transverse.root.*sartre table merge/);
  });

  test("speaks up about bins without a proper value", () => {
    const withBin = (content) => {
      const tables = goldSet();
      tables[1].histogram.contents[7] = content;
      return open(tables);
    };
    expect(withBin(0).warnings).toEqual([expect.stringMatching(/mean-longitudinal.root: 1 bins are exactly 1/)]);
    expect(withBin(Number.NaN).warnings).toEqual([expect.stringMatching(/1 bins are not numbers/)]);
    expect(withBin(Number.NaN).at({ Q2: 4, W2: 800, t: 0 }).L.mean).toBe(0);
    expect(() => withBin(Infinity)).toThrow(/mean-longitudinal.root is damaged/);
  });
});

describe("the range", () => {
  test("is what all the needed quantities have in common", () => {
    const narrow = bothPolarizations(5, { kind: "meanSquare", axes: { absT: [0.1, 0.3, 3], Q2: [2, 32, 5] } });
    expect(open([...bothPolarizations(2), ...narrow]).source.coverage).toEqual({
      Q2: { min: 2, max: 16 },
      W2: { min: 400, max: 3600 },
      t: { min: -0.3, max: -0.1 },
      xpom: { min: -Infinity, max: Infinity },
    });
  });

  test("is told to the user", () => {
    expect(open(goldSet()).rangeNotice).toMatch(/cover 1 < Q² < 16 GeV², 20 < W < 60 GeV, 0 < \|t\| < 0.4 GeV²\.$/);
  });

  test("joins tables that meet within single precision", () => {
    const { source, at } = open([...goldSet(), ...goldSet({ axes: { absT: [Math.fround(0.4), 1, 3] } })]);
    expect(source.coverage.t).toEqual({ min: -1, max: 0 });
    expect(at({ t: -0.400000003 }).T.mean).toBeCloseTo(2, 6);
  });

  test("holds for a point a rounding error outside", () => {
    expect(open(goldSet()).at({ Q2: 1 - 1e-15, W2: 3600 + 1e-11, t: 1e-17 }).T.mean).toBeCloseTo(2, 6);
  });

  test("that misses the user's limits is reported", () => {
    const { source, notices } = open(goldSet(), { Q2min: 30 });
    expect(source).toBeUndefined();
    expect(notices[0]).toMatch(
      /1 < Q² < 16 GeV², 20 < W < 60 GeV, 0 < \|t\| < 0.4 GeV², has nothing within the limits/,
    );
  });

  const corner = [...goldSet(), ...goldSet({ axes: { Q2: [1, 4, 3], W2: [3600, 10_000, 3] } })];

  test("with a hole that the run reaches is refused", () => {
    const { source, notices } = open(corner, { eBeamEnergy: 20 });
    expect(source).toBeUndefined();
    expect(notices[0]).toMatch(/hole at 4 < Q² < 16 GeV², 60 < W < 89.4\d+ GeV/);
  });

  test("leaves out a hole that the limits or the beams avoid", () => {
    const limited = open(corner, { eBeamEnergy: 20, Q2max: 4 }).source.coverage;
    expect([limited.Q2.max, limited.W2.max]).toEqual([4, 10_000]);
    const slow = open(corner, { eBeamEnergy: 5 }).source.coverage;
    expect(slow.Q2.max).toBe(16);
    expect(slow.W2.max).toBeGreaterThan(2000);
    expect(slow.W2.max).toBeLessThan(3600);
  });
});
