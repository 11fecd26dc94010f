import { describe, expect, test } from "vitest";
import { nucleonNumbers } from "../../src/physics/particles.js";
import { expectCounts, expectDensity, generator, imbalance, largest, sample } from "../support/physics.js";

const masses = (events) => events.map(({ particles }) => particles[4].p.m);
const cauchy = (mass, width) => (m) => 1 / ((m - mass) ** 2 + width ** 2 / 4);

describe("line shapes", () => {
  const farFromThreshold = { Q2min: 2, Q2max: 4, Wmin: 50, tmax: -0.01 };

  test.each([
    [333, 0, 1.019461, 0.004249, 1.019461 - 25 * 0.004249],
    [333, 321, 1.019461, 0.004249, 2 * 0.493677],
    [443, 11, 3.0969, 9.26e-5, 3.0969 - 25 * 9.26e-5],
  ])(
    "meson %i with daughter %i follows a Breit–Wigner between its cuts",
    async (vectorMesonId, decayDaughterId, mass, width, lightest) => {
      const events = sample(await generator({ ...farFromThreshold, vectorMesonId, decayDaughterId }), 20_000);
      expectDensity(masses(events), cauchy(mass, width), lightest, mass + 25 * width, 40);
    },
  );

  test("the ρ interferes with the continuum", async () => {
    const [m0, pions2] = [0.7765, 4 * 0.13957039 ** 2];
    const density = (m) => {
      const width = 0.156 * (m0 / m) * ((m * m - pions2) / (m0 * m0 - pions2)) ** 1.5;
      const [re, im] = [m * m - m0 * m0, m0 * width];
      return ((Math.sqrt(m * m0 * width) - 0.787 * re) ** 2 + (0.787 * im) ** 2) / (re * re + im * im);
    };
    expectDensity(
      masses(sample(await generator({ ...farFromThreshold, vectorMesonId: 113 }), 30_000)),
      density,
      Math.sqrt(pions2),
      1.5,
      25,
    );
  });

  test("near threshold the mass is cut to what fits, and the point is kept", async () => {
    const keys = { vectorMesonId: 113, decayDaughterId: 211, A: 16, Wmax: 2 };
    const [shaped, sharp] = await Promise.all(
      [true, false].map(async (mesonLineShape) => sample(await generator({ ...keys, mesonLineShape }), 5000)),
    );
    expect(shaped.map((event) => event.t)).toEqual(sharp.map((event) => event.t));
    expect(largest(masses(sharp), (mass) => mass - 0.77526)).toBeLessThan(1e-9);
    expect(largest(shaped, ({ t, particles }) => particles[5].p.m2 - t)).toBeLessThan(1e-9);
    expect(largest(shaped, ({ particles }) => particles[4].p.m - particles[4].generatedMass)).toBeLessThan(1e-9);
    expect(
      shaped.every(
        ({ W, particles }) => particles[4].p.m < W - 0.93827 && particles[4].p.E > 0 && particles[6].p.E > 0,
      ),
    ).toBe(true);
  });
});

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const unit = (a) => a.map((value) => value / Math.hypot(...a));
const space = ({ px, py, pz }) => [px, py, pz];

/** θ and ψ = φ − Φ as an experiment reconstructs them, after Schilling and Wolf. */
function helicityAngles({ particles }) {
  const system = particles[1].p.plus(particles[3].p);
  const [lepton, , scattered, photon, meson, , recoil, daughter] = particles.map(({ p }) => p.toRestFrameOf(system));
  const production = unit(cross(space(photon), space(meson)));
  const leptonNormal = unit(cross(space(lepton), space(scattered)));
  const Phi = Math.atan2(dot(cross(production, leptonNormal), unit(space(photon))), dot(production, leptonNormal));
  const z = unit(space(recoil.toRestFrameOf(meson).times(-1)));
  const direction = unit(space(daughter.toRestFrameOf(meson)));
  const phi = Math.atan2(dot(direction, production), dot(direction, cross(production, z)));
  return { cosTheta: dot(direction, z), psi: (phi - Phi + 4 * Math.PI) % (2 * Math.PI) };
}

describe.each([
  ["K⁺K⁻", 321, (c) => c * c, (c) => 1 - c * c, 1],
  ["μ⁺μ⁻", 13, (c) => 1 - c * c, (c) => 1 + c * c, -0.5],
])("φ → %s", async (_, decayDaughterId, longitudinalDensity, transverseDensity, modulation) => {
  const events = sample(
    await generator({ vectorMesonId: 333, decayDaughterId, Q2min: 2, Q2max: 4, Wmin: 45, Wmax: 50 }),
    40_000,
  );
  const [longitudinal, transverse] = ["longitudinal", "transverse"].map((name) =>
    events.filter((event) => event.polarization === name),
  );

  test("has its daughters as lines 7 and 8, on their mass shell", () => {
    expect(
      events[0].particles.slice(4).map(({ pdgId, status, parents, daughters }) => [pdgId, status, parents, daughters]),
    ).toEqual([
      [333, 2, [3], [7, 8]],
      [990, 2, [3, 3], [6]],
      [2212, 1, [1, 5], []],
      [decayDaughterId, 1, [4], []],
      [-decayDaughterId, 1, [4], []],
    ]);
    expect(largest(events, imbalance)).toBeLessThan(1e-11);
    for (const line of [7, 8])
      expect(largest(events, ({ particles }) => particles[line].p.m - particles[line].generatedMass)).toBeLessThan(
        1e-9,
      );
  });

  test("follows the longitudinal distribution", () => {
    const angles = longitudinal.map(helicityAngles);
    expectDensity(
      angles.map(({ cosTheta }) => cosTheta),
      longitudinalDensity,
      -1,
      1,
      10,
    );
    expectDensity(
      angles.map(({ psi }) => psi),
      () => 1,
      0,
      2 * Math.PI,
    );
  });

  test("follows the transverse distribution", () => {
    const angles = transverse.map(helicityAngles);
    const epsilon = transverse.reduce((sum, { y }) => sum + (2 * (1 - y)) / (1 + (1 - y) ** 2), 0) / transverse.length;
    expectDensity(
      angles.map(({ cosTheta }) => cosTheta),
      transverseDensity,
      -1,
      1,
      10,
    );
    expectDensity(
      angles.map(({ psi }) => psi),
      (psi) => 1 + modulation * epsilon * Math.cos(2 * psi),
      0,
      2 * Math.PI,
    );
  });
});

test("a decay leaves the cross section alone, and a closed one is refused with the reason", async () => {
  const [whole, decayed] = await Promise.all(
    [0, 11].map((decayDaughterId) => generator({ decayDaughterId, Q2min: 1, Q2max: 2 })),
  );
  expect(decayed.crossSections()).toEqual(whole.crossSections());
  await expect(generator({ vectorMesonId: 22, decayDaughterId: 11 })).rejects.toThrow(
    /closed: the photon of DVCS is real/,
  );
  await expect(generator({ vectorMesonId: 113, decayDaughterId: 321 })).rejects.toThrow(
    /K\+ K-.*closed: the rho weighs/,
  );
});

describe.each([6, 63, 197])("the breakup of A = %i", async (A) => {
  const sartre = await generator({
    A,
    enableNuclearBreakup: true,
    decayDaughterId: 11,
    Q2min: 1,
    Q2max: 2,
    tmax: -0.01,
  });
  const events = sample(sartre, 1500);
  const broken = events.filter((event) => event.diffractiveMode === "incoherent");

  test("follows the decay daughters, and conserves A, Z and four-momentum", () => {
    expect(broken.length).toBeGreaterThan(100);
    expect(largest(events, imbalance)).toBeLessThan(1e-7);
    for (const { diffractiveMode, particles } of events) {
      const products = particles.slice(9);
      expect(particles[6].daughters).toEqual(products.map((product) => product.index));
      const sumOf = (key) => products.reduce((sum, { pdgId }) => sum + (nucleonNumbers(pdgId)?.[key] ?? 0), 0);
      expect([sumOf("A"), sumOf("Z")]).toEqual(diffractiveMode === "coherent" ? [0, 0] : [A, sartre.nucleus().Z]);
    }
  });

  test("gives momenta per nucleon, on shell, and isotropic in the nucleus's frame", () => {
    const products = broken.flatMap(({ particles }) => particles.slice(9));
    expect(products.every(({ parents, status }) => parents.join() === "6" && status === 1)).toBe(true);
    expect(
      largest(products, ({ pdgId, p, wholeMomentum }) => (p.E * (nucleonNumbers(pdgId)?.A ?? 1)) / wholeMomentum.E - 1),
    ).toBeLessThan(1e-14);
    expect(
      largest(
        products,
        ({ wholeMomentum, generatedMass }) => (wholeMomentum.m2 - generatedMass ** 2) / (1 + generatedMass),
      ),
    ).toBeLessThan(1e-6);
    const forward = broken.filter(
      ({ particles }) => particles[9].wholeMomentum.toRestFrameOf(particles[6].wholeMomentum).pz > 0,
    );
    expectCounts([forward.length], [broken.length / 2]);
  });
});
