import { describe, expect, test } from "vitest";
import { silentLogger } from "../../src/logger.js";
import { configurationSource } from "../../src/nucleus/configurations.js";
import { resolveNucleus } from "../../src/nucleus/nucleus.js";
import { Density } from "../../src/nucleus/shape.js";
import { expectRelative, generator, recordingLogger } from "../support/physics.js";
import { densityMoment, legendre } from "./support.js";

const resolved = (keys, key) => resolveNucleus(keys, silentLogger, key);
const meanOf = (values) => values.reduce((a, b) => a + b) / values.length;

/** Each a list of [x, y, z]. */
function configurationsOf(keys, count) {
  const configuration = configurationSource(keys.A, resolved(keys).shape, count);
  return Array.from({ length: count }, (_, index) => {
    const positions = configuration(index);
    return Array.from({ length: keys.A }, (_, i) => positions.subarray(3 * i, 3 * i + 3));
  });
}

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const pairsOf = (nucleons) => nucleons.flatMap((a, i) => nucleons.slice(0, i).map((b) => [a, b]));

describe("a light nucleus", () => {
  test.each([
    [3, 2, 1.966],
    [4, 2, 1.676],
    [7, 3, 2.444],
    [11, 5, 2.406],
  ])("with A = %i has Z = %i, and about its centre of mass the charge radius less the proton's", (A, Z, radius) => {
    const nucleons = configurationsOf({ A }, 4096).flat();
    expect(resolved({ A }).Z).toBe(Z);
    expectRelative(meanOf(nucleons.map((r) => dot(r, r))), radius ** 2 - 0.71, 0.005);
    expectRelative(meanOf(nucleons.map(([x]) => x * x)), (radius ** 2 - 0.71) / 3, 0.01);
  });

  test("with no listed radius takes an isobar's, with a notice", () => {
    const logger = recordingLogger();
    expect(resolveNucleus({ A: 7, Z: 4 }, logger).shape.chargeRadius).toBe(2.444);
    expect(logger.said.notice).toEqual([expect.stringMatching(/Be\(7\) has no listed radius.*Li\(7\)/)]);
  });

  test("is a target, with coherent and incoherent events", async () => {
    const sartre = await generator({ hBeamEnergy: 166, A: 3, vectorMesonId: 333, Q2min: 1 });
    const { coherent, incoherent } = sartre.crossSections();
    expect(sartre.nucleus()).toMatchObject({ Z: 2, pdgId: 1000020030 });
    expect(incoherent / coherent).toBeGreaterThan(0.1);
    expect(incoherent / coherent).toBeLessThan(2);
  });

  test("emits photons by its charge squared, with a notice where that is a choice", async () => {
    const keys = { UPC: true, UPCA: 3, eBeamEnergy: 2000, hBeamEnergy: 2000, Wmin: 10, Wmax: 20 };
    const logger = recordingLogger();
    const [helium, tritium] = [await generator(keys, logger), await generator({ ...keys, UPCZ: 1 })];
    expect(logger.said.notice).toContain("UPCA = 3 is taken as He(3). Set UPCZ = 1 for H(3).");
    expectRelative(helium.crossSections().total / tritium.crossSections().total, 4, 0.02);
  });
});

test("the flux starts at 1 fm for a proton, 2.1 fm for a deuteron, and a light nucleus's equivalent sharp radius", () => {
  const radii = [1, 2, 4].map((A) => resolved({ A }, "UPCA").radius);
  expect(radii).toEqual([1, 2.1, expect.closeTo(2.164, 3)]);
});

test("the deuteron's density falls as its binding energy of 2.2246 MeV says, and has Hulthén's core", () => {
  const density = new Density({ kind: "deuteron" });
  const wave = (distance) => distance * Math.sqrt(density.at(distance / 2));
  const decay = Math.log(wave(20) / wave(21));
  expectRelative(decay, Math.sqrt(938.92 * 2.2246) / 197.327, 0.02);
  // exp(−ad) − exp(−bd) peaks at ln(b/a)/(b − a), for a = 0.228 and b = 1.18 fm⁻¹.
  expect(wave(1.727)).toBeGreaterThan(Math.max(wave(1.72), wave(1.734)));
});

describe("a deformed nucleus", () => {
  test.each([
    [{ A: 238, nuclearDeformation: true }, 2, 150],
    [{ A: 96, Z: 40, nuclearBeta3: 0.4 }, 3, 400],
    [{ A: 120, nuclearBeta4: 0.4 }, 4, 400],
  ])("%j has configurations with its size and its multipole of order %i", (keys, l, count) => {
    const { shape } = resolved(keys);
    const configurations = configurationsOf(keys, count);
    expectRelative(meanOf(configurations.flat().map((r) => dot(r, r))), densityMoment(shape, 2, 0), 0.025);
    // By the addition theorem, pairs give the square of the moment whatever the orientation.
    const ofPair = ([a, b]) => {
      const lengths = Math.sqrt(dot(a, a) * dot(b, b));
      return lengths ** l * legendre(l, dot(a, b) / lengths);
    };
    const squared = meanOf(configurations.map((nucleons) => meanOf(pairsOf(nucleons.slice(0, 60)).map(ofPair))));
    expectRelative(Math.sqrt(squared), densityMoment(shape, l, l), 0.08);
  });

  test("is turned evenly, and keeps its nucleons 0.7 fm apart", () => {
    const configurations = configurationsOf({ A: 20, nuclearDeformation: true }, 3000);
    const nucleons = configurations.flat();
    const third = meanOf(nucleons.map((r) => dot(r, r))) / 3;
    for (const axis of [0, 1, 2]) expectRelative(meanOf(nucleons.map((r) => r[axis] ** 2)), third, 0.025);
    const distance = ([a, b]) => Math.sqrt(dot(a, a) + dot(b, b) - 2 * dot(a, b));
    expect(Math.min(...configurations.slice(0, 300).flatMap(pairsOf).map(distance))).toBeCloseTo(0.7, 2);
  });

  test("takes each key over its listed value", () => {
    const keys = { A: 238, nuclearDeformation: true };
    expect(resolved({ ...keys, nuclearBeta4: 0, nuclearRadius: 7 }).shape).toMatchObject({
      radius: 7,
      surfaceThickness: 0.55,
      betas: [0.28, 0, 0],
    });
    expect(resolved({ ...keys, nuclearBeta2: 0, nuclearBeta4: 0 }).shape).toMatchObject({
      kind: "woodsSaxon",
      radius: 6.81,
    });
  });

  test("emits photons as the sphere does", async () => {
    const keys = { UPC: true, UPCA: 197, A: 197, eBeamEnergy: 100, diffractiveMode: "coherent", tmin: -0.001 };
    const logger = recordingLogger();
    const [deformed, sphere] = [{ nuclearDeformation: true }, { modesToCalculate: 2 }];
    const total = async (more) => (await generator({ ...keys, ...more }, logger)).crossSections().total;
    expectRelative(await total(deformed), await total(sphere), 0.02);
    expect(logger.said.notice).toContainEqual(expect.stringContaining("flux takes Au(197) as a sphere"));
  });

  test.each([
    [{ A: 208, nuclearDeformation: true }, /Pb\(208\) has no listed deformation: give nuclearBeta2/],
    [{ A: 2, nuclearBeta2: 0.1 }, /nuclearBeta2 cannot apply to A = 2/],
    [{ A: 7, nuclearDeformation: true }, /Gaussian, which takes no nuclearDeformation/],
    [{ A: 40, nuclearBeta2: -0.7, nuclearBeta3: 0.5, nuclearBeta4: -0.5 }, /radius negative/],
  ])("%j is refused", (keys, message) => {
    expect(() => resolved(keys)).toThrow(message);
  });
});
