import { describe, expect, test } from "vitest";
import { PROTON_MASS2 } from "../../../src/physics/constants.js";
import { Kinematics } from "../../../src/physics/kinematics.js";
import { bothPolarizations, CORRECTED, goldSet, open, table } from "./support.js";

describe("moments", () => {
  test("total_and_coherent: the variance is the total less the coherent part, which never exceeds the total", () => {
    const tables = [table(2), table(3, { polarization: "longitudinal" }), ...goldSet().slice(2)];
    const { T, L } = open([...tables, ...bothPolarizations(77, { kind: "variance" })]).at();
    expect(T).toMatchObject({ mean: expect.closeTo(2, 6), variance: expect.closeTo(1, 5) });
    expect(L).toMatchObject({ mean: expect.closeTo(Math.sqrt(5), 6), variance: 0 });
  });

  test("coherent_and_incoherent: the variance is read", () => {
    const tables = [...goldSet(), ...bothPolarizations(0.25, { kind: "variance" })];
    const { L } = open(tables, { tableSetType: "coherent_and_incoherent" }).at();
    expect(L).toMatchObject({ mean: expect.closeTo(2, 6), variance: expect.closeTo(0.25, 6) });
  });

  test("the whole total of a proton is coherent", () => {
    const mean = (_Q2, W2) => (W2 > 400 ? 2 : 0);
    const square = bothPolarizations((Q2, W2) => mean(Q2, W2) ** 2, { A: 1, kind: "meanSquare" });
    const { at, warnings } = open([...bothPolarizations(mean, { A: 1 }), ...square], { A: 1 });
    expect(at({ W2: 600 }).T).toMatchObject({ mean: expect.closeTo(Math.SQRT2, 6), variance: 0 });
    expect(warnings).toEqual([]);
    expect(open(goldSet({ A: 1 }), { A: 1 }).warnings).toEqual([expect.stringMatching(/have an incoherent part/)]);
  });

  test("the highest priority wins where it reaches, even with a zero", () => {
    const patch = { priority: 3, axes: { W2: [400, 1200, 3] } };
    const { at } = open([...goldSet(), table(0.5, patch), table(0, { ...patch, polarization: "longitudinal" })]);
    expect(at({ W2: 1100 }).T.mean).toBeCloseTo(0.5, 6);
    expect(at({ W2: 1100 }).L.mean).toBe(0);
    expect(at({ W2: 1300 }).T.mean).toBeCloseTo(2, 6);
  });

  test("equal priorities are averaged over their positive values", () => {
    expect(open([table(0), table(0.5), ...goldSet()]).at().T.mean).toBeCloseTo(1.25, 6);
  });

  test("UPC reads transverse tables in x_P", () => {
    const mean = table((xpom) => 2 * Math.exp(-50 * xpom), { isUpc: true });
    const { source, at } = open([mean, table(5, { isUpc: true, kind: "meanSquare" })], { UPC: true });
    expect(source.coverage.xpom).toEqual({ min: 1e-5, max: 1e-2 });
    const { T, L } = at({ Q2: 0, xpom: 4e-3 });
    expect(T.mean).toBeCloseTo(2 * Math.exp(-0.2), 6);
    expect({ ...L }).toEqual({ mean: 0, variance: 0, lambdaReal: 0, lambdaSkew: 0 });
  });
});

describe("the chain for λ", () => {
  const real = (content, options = {}) => bothPolarizations(content, { A: 1, kind: "lambdaReal", ...options });
  const skew = (content, options = {}) => real(content, { kind: "lambdaSkew", ...options });
  const SLOPE = 4e-4;
  const protonMean = (options = {}) => bothPolarizations((_Q2, W2) => Math.exp(SLOPE * W2), { A: 1, ...options });
  const derived = (W2, below, above) =>
    ((W2 + 3 - PROTON_MASS2) * (Math.exp(SLOPE * above) - Math.exp(-SLOPE * below))) / (above + below);
  const lambdas = ({ lambdaReal, lambdaSkew }) => [lambdaReal, lambdaSkew];
  const near = (...values) => values.map((value) => expect.closeTo(value, 5));

  test("starts with the proton's λ tables, for each polarisation", () => {
    const tables = [real(0.3)[0], real(-0.1)[1], ...skew(0.4), ...real(9, { A: 197 }), ...protonMean(), ...goldSet()];
    const { at, notices } = open(tables, CORRECTED);
    expect([...lambdas(at().T), ...lambdas(at().L)]).toEqual(near(0.3, 0.4, -0.1, 0.4));
    expect(notices).toEqual(["λ_real is read from the proton's λ tables; λ_skew is read from the proton's λ tables."]);
  });

  test("goes on with a central difference of half a bin, shortened at the edges", () => {
    const { at, notices } = open([...protonMean(), ...goldSet()], CORRECTED);
    expect(lambdas(at({ W2: 1100 }).T)).toEqual(near(derived(1100, 200, 200), derived(1100, 200, 200)));
    expect(at({ W2: 450 }).L.lambdaReal).toBeCloseTo(derived(450, 50, 200), 5);
    expect(at({ W2: 3600 }).L.lambdaReal).toBeCloseTo(derived(3600, 200, 0), 5);
    expect(notices).toEqual([expect.stringMatching(/^λ_real is derived from .*; λ_skew is taken to be λ_real/)]);
  });

  test("gives the power of a power law, on logarithmic axes and in UPC", () => {
    const options = { A: 1, logVariables: ["Q2", "W2"], axes: { W2: [400, 3600, 100] } };
    const powers = bothPolarizations((Q2, W2) => (W2 + Q2 - PROTON_MASS2) ** 0.25, options);
    expect(open(powers, { ...CORRECTED, A: 1 }).at().T.lambdaReal).toBeCloseTo(0.25, 3);
    const upc = table((xpom) => xpom ** -0.25, { A: 1, isUpc: true, axes: { xpom: [1e-5, 1e-2, 300] } });
    expect(open([upc], { ...CORRECTED, A: 1, UPC: true }).at({ xpom: 3e-3 }).T.lambdaReal).toBeCloseTo(0.25, 3);
  });

  test("uses λ tables as far as they reach", () => {
    const part = { axes: { W2: [400, 1200, 3] } };
    const { at, notices } = open([...real(0.3, part), ...skew(0.4, part), ...protonMean(), ...goldSet()], CORRECTED);
    expect(lambdas(at({ W2: 1000 }).T)).toEqual(near(0.3, 0.4));
    expect(lambdas(at({ W2: 2000 }).T)).toEqual(near(derived(2000, 200, 200), derived(2000, 200, 200)));
    expect(notices[0]).toMatch(/where they reach, and elsewhere derived .* where they reach, and elsewhere taken/);
  });

  const short = [...protonMean({ axes: { W2: [400, 2500, 4] } }), ...goldSet()];

  test("ends with the corrections switched off, and a warning", () => {
    const { source, at, warnings } = open(short, CORRECTED);
    expect(source.hasLambda).toBe(false);
    expect(source.coverage.W2.max).toBe(3600);
    expect(lambdas(at().T)).toEqual([0, 0]);
    expect(warnings).toEqual([expect.stringMatching(/corrections are switched off.*50 < W < 60 GeV/)]);
  });

  test.each([{ Wmax: 50 }, { eBeamEnergy: 5 }])("need only cover the run: %j", (keys) => {
    const { source, warnings } = open(short, { ...CORRECTED, ...keys });
    expect(source.hasLambda).toBe(true);
    expect(source.coverage.W2.max).toBeLessThanOrEqual(2500);
    expect(warnings).toEqual([]);
  });

  test("is silent, and narrows nothing, without corrections", () => {
    const { source, notices, warnings } = open(short, { eBeamEnergy: 5 });
    expect([...notices, ...warnings]).toEqual([]);
    expect(source.coverage.W2.max).toBe(3600);
  });

  test("needs no λ_real for the skewedness alone", () => {
    const tables = [...skew(0.4), ...goldSet()];
    expect(open(tables, { correctSkewedness: true }).at().T.lambdaSkew).toBeCloseTo(0.4, 6);
    expect(open(tables, CORRECTED).source.hasLambda).toBe(false);
  });

  test("stops at |t| = 0.5 GeV² for a nucleus, at the same x_P, and not for the proton", () => {
    const axes = { absT: [0, 2, 5] };
    const lambda = (_Q2, W2, absT) => 1e-4 * W2 + 0.1 * absT;
    const point = { Q2: 3, W2: 2000, t: -1.5, xpom: Kinematics.xpomeron(-1.5, 3, 2000, 3.0969) };
    const W2 = (3.0969 ** 2 + 3 + 0.5) / point.xpom - 3 + PROTON_MASS2;
    const gold = open([...real(lambda, { axes: { absT: [0, 0.5, 2] } }), ...goldSet({ axes })], CORRECTED);
    expect(gold.at(point).T.lambdaReal).toBeCloseTo(lambda(3, W2, 0.5), 6);
    const proton = open([...real(lambda, { axes }), ...protonMean({ axes })], { ...CORRECTED, A: 1 });
    expect(proton.at(point).T.lambdaReal).toBeCloseTo(lambda(3, 2000, 1.5), 6);
  });
});
