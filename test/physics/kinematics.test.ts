import fc from "fast-check";
import { expect, test } from "vitest";
import { FourVector, Kinematics } from "../../src/index.js";
import { PROTON_MASS, PROTON_MASS2 } from "../../src/physics/constants.js";
import {
  electronQ2Limits,
  largestElectronExcess,
  largestQ2ForT,
  smallestExcessForT,
} from "../../src/physics/kinematics.js";
import { expectRelative } from "../support/physics.js";

const JPSI = 3.0969;
const logUniform = (min, max) => fc.double({ min: Math.log(min), max: Math.log(max), noNaN: true }).map(Math.exp);

test("the event of the Users Guide has its printed kinematics", () => {
  const [Q2, W2, t, s] = [0.209, 40.793 ** 2, -0.01, Kinematics.s(20, 100)];
  const x = Kinematics.x(Q2, W2);
  expectRelative(x, 1.259e-4, 3e-3);
  expect(Kinematics.y(Q2, x, s)).toBeCloseTo(0.208, 3);
  // Q², t and x_P itself are printed rounded.
  expect(Math.abs(Kinematics.xpomeron(t, Q2, W2, JPSI) - 5.898e-3)).toBeLessThan(1e-3 / W2 + 5e-7);
  expectRelative(Kinematics.W2(Q2, x), W2, 1e-14);
  expect(Kinematics.valid(s, t, Q2, W2, JPSI)).toBe(true);
});

test("s is the square of the summed beams", () => {
  const electron = new FourVector(0, 0, -Math.sqrt(0.01 ** 2 - 0.510998902e-3 ** 2), 0.01);
  const proton = new FourVector(0, 0, Math.sqrt(4 - PROTON_MASS2), 2);
  expectRelative(Kinematics.s(0.01, 2), electron.plus(proton).m2, 1e-13);
});

test.each([
  ["below threshold", -1, 1, 16],
  ["y above 1", -0.1, 1, 8001],
  ["Q² below its minimum", -0.1, 1e-9, 1600],
  ["t too near zero", -1e-6, 1, 1600],
])("a point with %s is not valid", (_, t, Q2, W2) => {
  expect(Kinematics.valid(Kinematics.s(20, 100), t, Q2, W2, JPSI)).toBe(false);
});

test("the limits on t are those of forward and backward scattering in the centre-of-mass frame", () => {
  const [Q2, W] = [2, 5];
  const [before, after] = [-Q2, JPSI ** 2].map((mass2) => (W * W + PROTON_MASS2 - mass2) / (2 * W));
  const momenta = Math.sqrt((before ** 2 - PROTON_MASS2) * (after ** 2 - PROTON_MASS2));
  const limits = Kinematics.tLimits(Q2, W * W, JPSI);
  expectRelative(limits.max, 2 * (PROTON_MASS2 - before * after + momenta), 1e-12);
  expectRelative(limits.min, 2 * (PROTON_MASS2 - before * after - momenta), 1e-12);
});

test("the upper limit on t keeps its digits at x_P = 10⁻⁹", () => {
  const W2 = JPSI ** 2 * 1e9;
  expectRelative(Kinematics.tLimits(0, W2, JPSI).max, Kinematics.tmax(Kinematics.xpomeron(0, 0, W2, JPSI)), 1e-6);
});

test("the boundary in t is the same curve, whichever variable it is solved for", () => {
  fc.assert(
    fc.property(logUniform(0.01, 1000), logUniform(1e-3, 1e3), fc.constantFrom(0, 0.775, JPSI), (Q2, above, mass) => {
      const W2 = (mass + PROTON_MASS + above) ** 2;
      const { min, max } = Kinematics.tLimits(Q2, W2, mass);
      for (const t of [min, max]) expectRelative(smallestExcessForT(t, Q2, mass), W2 - PROTON_MASS2, 1e-6);
      expectRelative(largestQ2ForT(max, W2, mass), Q2, 1e-6);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("the electron's boundary is the same curve in Q² and in W, and tends to Q²min(y)", () => {
  const s = Kinematics.s(18, 275);
  for (const y of [1e-4, 0.3, 0.999]) {
    const { min, max } = electronQ2Limits(y * s, s);
    expectRelative(min, Kinematics.Q2min(y), y < 0.9 ? 1e-3 : 0.1);
    for (const Q2 of [min, max]) expectRelative(largestElectronExcess(Q2, s), y * s, 1e-8);
  }
});

test("boosts keep products, and undo each other", () => {
  const system = new FourVector(1, -2, 30, 31);
  const vector = new FourVector(0.3, 0.1, -0.2, 1);
  const boosted = vector.fromRestFrameOf(system);
  expect(boosted.m).toBeCloseTo(vector.m, 12);
  expect(boosted.dot(system)).toBeCloseTo(vector.E * system.m, 11);
  expect(boosted.toRestFrameOf(system).minus(vector).p).toBeLessThan(1e-13);
  expect(new FourVector(3, 4, 0, 3).m).toBe(-4);
});
