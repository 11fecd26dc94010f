import { describe, expect, test } from "vitest";
import { expectMean, expectSound, mean } from "../support/final-states.js";
import { expectDensity, expectRelative, generator, largest, sample } from "../support/physics.js";

const HBARC = 0.197327;
/** At so large a |t| every spectator's momentum fits, and so follows its density. */
const KNOCKOUT = {
  diffractiveMode: "incoherent",
  enableNuclearBreakup: true,
  Q2min: 1,
  Q2max: 2,
  Wmin: 40,
  tmax: -0.3,
};

const atRest = ({ particles }, p) => p.toRestFrameOf(particles[1].wholeMomentum, particles[1].generatedMass);
const sumOf = (lines) => lines.map((line) => line.wholeMomentum).reduce((sum, p) => sum.plus(p));
const restOf = (event) => atRest(event, sumOf(event.particles.slice(8)));

describe.each([
  ["²H", 1, 2, ["2212 2112", "2112 2212"]],
  ["³H", 1, 3, ["2212 2112 2112", "2112 1000010020"]],
  ["³He", 2, 3, ["2212 1000010020", "2112 2212 2212"]],
  ["⁴He", 2, 4, ["2212 1000010030", "2112 1000020030"]],
])("a nucleon that is knocked out of %s", async (_, Z, A, channels) => {
  const events = sample(await generator({ ...KNOCKOUT, Z, A }), 6000);

  test("is a proton with the chance Z/A, and leaves the rest behind", () => {
    expectSound(events, 1e-8);
    const names = events.map(({ particles }) =>
      particles
        .slice(7)
        .map((line) => line.pdgId)
        .join(" "),
    );
    expect(new Set(names)).toEqual(new Set(channels));
    expectMean(
      names.map((name) => +(name === channels[0])),
      Z / A,
    );
    const excess = ({ particles, excitationEnergy }) =>
      sumOf(particles.slice(7)).m - particles[1].generatedMass - excitationEnergy;
    expect(largest(events, excess)).toBeLessThan(1e-9);
  });

  test("leaves the rest its own momentum, in any direction", () => {
    const rests = events.map(restOf);
    const [a, b, width] = [0.228 * HBARC, 1.18 * HBARC, { 3: 0.06, 4: 0.09 }[A]];
    const density = (k) =>
      k * k * (A === 2 ? (1 / (k * k + a * a) - 1 / (k * k + b * b)) ** 2 : Math.exp(-(k * k) / (2 * width * width)));
    expectDensity(
      rests.map(({ p }) => p).filter((k) => k < 0.22),
      density,
      0,
      0.22,
      11,
    );
    expectDensity(
      rests.map(({ p, pz }) => pz / p),
      () => 1,
      -1,
      1,
      10,
    );
  });
});

test("two unbound spectators part with 1 MeV", async () => {
  const triples = sample(await generator({ ...KNOCKOUT, Z: 2, A: 3 }), 300).filter(
    ({ particles }) => particles.length === 10,
  );
  expectRelative(
    mean(triples.map(({ particles }) => sumOf(particles.slice(8)).m - 2 * particles[8].generatedMass)),
    0.001,
    1e-6,
  );
});

test.each([
  ["at so small a |t| that nothing can be knocked out", { A: 4, tmin: -0.005, tmax: 0 }, 1e-8],
  ["for a fixed target", { A: 2, eBeamEnergy: 11, hBeamEnergy: 0, vectorMesonId: 333, Wmin: 0, tmax: 0 }, 1e-10],
  ["in d+d in both directions", { A: 2, UPC: true, UPCA: 2, eBeamEnergy: 100, Wmin: 0, tmax: 0 }, 1e-8],
])("events are sound %s", async (_, keys, tolerance) => {
  expectSound(sample(await generator({ ...KNOCKOUT, ...keys, decayDaughterId: 13 }), 3000), tolerance);
});
