import { describe, expect, test } from "vitest";
import { CrossSection, Kinematics, silentLogger } from "../../src/index.js";
import { PROTON_MASS } from "../../src/physics/constants.js";
import {
  countBetween,
  expectCounts,
  expectDensity,
  expectRelative,
  generator,
  imbalance,
  largest,
  recordingLogger,
  sample,
} from "../support/physics.js";

function expectToFollowCrossSection(sartre, events, edgesByAxis) {
  const [lower, upper] = [
    [-3, 0, 0],
    [0, 1000, Infinity],
  ];
  for (const [axis, name] of ["t", "Q2", "W"].entries()) {
    const edges = edgesByAxis[name] ?? [];
    if (edges.length === 0) continue;
    const boxes = edges
      .slice(1)
      .map((high, i) => sartre.totalCrossSection(lower.with(axis, edges[i]), upper.with(axis, high)));
    const counts = countBetween(
      events.map((event) => event[name]),
      edges,
    );
    expectCounts(
      counts,
      boxes.map((nb) => (events.length * nb) / sartre.totalCrossSection()),
    );
  }
}

describe("e + Au → φ", async () => {
  const keys = { eBeamEnergy: 18, hBeamEnergy: 110, A: 197, vectorMesonId: 333, Q2min: 1, Q2max: 20 };
  const logger = recordingLogger();
  const sartre = await generator(keys, logger);
  const events = sample(sartre, 60_000);
  const incoherent = events.filter((event) => event.diffractiveMode === "incoherent");

  test("events carry their own kinematics", () => {
    expect(largest(events, imbalance)).toBeLessThan(1e-10);
    expect(largest(events, ({ t, particles }) => particles[6].p.minus(particles[1].p).m2 - t)).toBeLessThan(1e-9);
    expect(largest(events, ({ Q2, particles }) => particles[3].p.m2 + Q2)).toBeLessThan(1e-9);
    expect(largest(events, ({ W, particles }) => particles[3].p.plus(particles[1].p).m - W)).toBeLessThan(1e-9);
    expect(
      largest(
        events,
        ({ y, particles: [lepton, hadron, , photon] }) => photon.p.dot(hadron.p) / lepton.p.dot(hadron.p) - y,
      ),
    ).toBeLessThan(1e-11);
    expect(
      largest(events, ({ t, Q2, W, xpom }) => Kinematics.xpomeron(t, Q2, W * W, 1.019461) / xpom - 1),
    ).toBeLessThan(1e-12);
    expect(largest(events, ({ x, xpom, beta }) => (beta * xpom) / x - 1)).toBeLessThan(1e-12);
    for (const line of [2, 4])
      expect(
        largest(events, ({ particles }) => particles[line].p.m2 - particles[line].generatedMass ** 2),
      ).toBeLessThan(1e-10);
  });

  test("a coherent event scatters the nucleon, and an incoherent one excites the whole nucleus", () => {
    const coherent = events.filter((event) => event.diffractiveMode === "coherent");
    expect(largest(coherent, ({ particles }) => particles[6].p.m - PROTON_MASS)).toBeLessThan(1e-9);
    expect(largest(coherent, (event) => event.excitationEnergy)).toBe(0);
    const { mass } = sartre.nucleus();
    expect(
      largest(incoherent, (event) => event.particles[6].wholeMomentum.m - mass - event.excitationEnergy),
    ).toBeLessThan(1e-8);
    expect(new Set(incoherent.map(({ particles }) => particles[6].status))).toEqual(new Set([2]));
  });

  test("the excitation follows 1/M_Y⁴ up to its cap, where all of that fits", () => {
    const energies = incoherent.filter(({ t, xpom }) => -t > 4 * xpom).map((event) => event.excitationEnergy);
    const below = energies.filter((energy) => energy < 1.4);
    const top = (PROTON_MASS + 1.4) ** 2;
    expectDensity(
      below.map((energy) => (PROTON_MASS + energy) ** 2),
      (mass2) => mass2 ** -2,
      PROTON_MASS ** 2,
      top,
      10,
    );
    expectCounts(
      [energies.length - below.length],
      [(energies.length * (1 / top - 1 / 9)) / (PROTON_MASS ** -2 - 1 / 9)],
    );
  });

  test("events follow the cross section, through the dips", () => {
    expectToFollowCrossSection(sartre, events, {
      t: [-3, -0.5, -0.1, -0.05, -0.03, -0.016, -0.012, -0.005, -0.001, 0],
      Q2: [1, 1.5, 3, 8, 20],
      W: [0, 5, 15, 30, 60, 100],
    });
    const { total, ...parts } = sartre.crossSections();
    const counts = [incoherent.length, events.filter((event) => event.polarization === "longitudinal").length];
    expectCounts(
      counts,
      [parts.incoherent, parts.longitudinal].map((nb) => (events.length * nb) / total),
    );
    expect(logger.said.warning).toEqual([]);
  });

  test("neighbouring events are independent, and both azimuths are uniform", () => {
    const median = events.map((event) => event.t).sort((a, b) => a - b)[events.length / 2];
    const alike = events.slice(1).filter((event, n) => event.t > median === events[n].t > median).length;
    expect(Math.abs(alike - events.length / 2)).toBeLessThan(4.5 * Math.sqrt(events.length / 4));
    expectDensity(
      events.map(({ particles }) => particles[2].p.phi),
      () => 1,
      -Math.PI,
      Math.PI,
    );
    const aboutPhoton = ({ particles }) => {
      const [lepton, photon, recoil] = [0, 3, 6].map((line) => particles[line].p.toRestFrameOf(particles[1].p));
      const dot = (a, b) => a.px * b.px + a.py * b.py + a.pz * b.pz;
      const [a, b] = [lepton, recoil].map((vector) => vector.minus(photon.times(dot(vector, photon) / photon.p ** 2)));
      return Math.acos(dot(a, b) / (a.p * b.p));
    };
    expectDensity(events.filter((event) => event.diffractiveMode === "coherent").map(aboutPhoton), () => 1, 0, Math.PI);
  });

  test("crossSectionRatioLT is σ_L/σ_T at the event's point", () => {
    const crossSection = new CrossSection({ ...keys, numberOfConfigurations: 48 }, { logger: silentLogger });
    for (const { Q2, W, t, crossSectionRatioLT } of events.slice(0, 5)) {
      const [L, T] = ["longitudinal", "transverse"].map((polarization) => crossSection.at({ Q2, W, t, polarization }));
      expectRelative(crossSectionRatioLT, (L.coherent + L.incoherent) / (T.coherent + T.incoherent), 2e-3);
    }
  });
});

test.each([
  [
    "from the kinematic minimum to 1000 GeV²",
    { eBeamEnergy: 27.5, hBeamEnergy: 920, vectorMesonId: 553 },
    { Q2: [0, 1e-9, 1e-7, 1e-4, 0.1, 10, 100, 300, 1000] },
  ],
  [
    "in a narrow window",
    { Q2min: 0.002, Q2max: 0.003 },
    { Q2: [0.002, 0.0022, 0.0026, 0.003], W: [0, 10, 30, 60, 64] },
  ],
  ["in a narrow window of x_P", { xpomMin: 0.01, xpomMax: 0.0101 }, { t: [-3, -0.5, -0.1, 0], W: [0, 31, 32, 40, 64] }],
  ["at threshold", { Wmax: 4.7 }, { t: [-3, -0.7, -0.6, -0.5, 0], W: [0, 4.6, 4.65, 4.7] }],
])("the sampler is exact %s", async (_, keys, edges) => {
  const logger = recordingLogger();
  const sartre = await generator(keys, logger);
  const events = sample(sartre, 30_000);
  expectToFollowCrossSection(sartre, events, edges);
  const mass = keys.vectorMesonId ? 9.4603 : 3.0969;
  expect(events.every(({ s, t, Q2, W }) => Kinematics.valid(s, t, Q2, W * W, mass))).toBe(true);
  for (const [name, { min, max }] of Object.entries(sartre.kinematicLimits())) {
    expect(
      events.every((event) => event[name] >= min && event[name] <= max),
      name,
    ).toBe(true);
  }
  expect(logger.said.warning).toEqual([]);
});

test("a photon of Q² near 10⁻¹² GeV² between TeV beams keeps its transverse momentum's digits", async () => {
  const events = sample(await generator({ eBeamEnergy: 1000, hBeamEnergy: 7000, Q2max: 1e-11 }), 200);
  expect(
    largest(events, ({ Q2, y, particles }) => (particles[2].p.pt ** 2 / (1 - y) + Kinematics.Q2min(y)) / Q2 - 1),
  ).toBeLessThan(1e-6);
});

test("the record has the lines and the layout of the Users Guide", async () => {
  const logger = recordingLogger();
  const event = (
    await generator({ eBeamEnergy: 20, A: 197, diffractiveMode: "coherent", Q2min: 1, Q2max: 2 }, logger)
  ).generateEvent();
  event.list();
  const lines = logger.said.print[0].split("\n").map((line) => line.trim().split(/\s+/).join(" "));
  expect(lines.slice(0, 4).join(" ")).toMatch(
    /^evt = 0 Q2 = 1\.\d{3} x = \d\.\d{3}e-0\d W = \d+\.\d{3} y = \S+ t = -\S+ xpom = \d\.\d{3}e-0\d pol = [TL] diff = coherent$/,
  );
  expect(lines.slice(5, 8)).toEqual([
    "# id name status parents daughters px py pz E m",
    "0 11 e- 4 - - 2 3 0.000 0.000 -20.000 20.000 5.110e-04",
    "1 1000791970 Au(197) 4 - - 6 - 0.000 0.000 99.996 100.000 0.938",
  ]);
  expect(lines.slice(8, 13).map((line) => line.split(" ").slice(0, 8).join(" "))).toEqual([
    "2 11 e- 1 0 - - -",
    "3 22 gamma 2 0 - 4 5",
    "4 443 J/psi 1 3 - - -",
    "5 990 pomeron 2 3 3 6 -",
    "6 1000791970 Au(197) 1 1 5 - -",
  ]);
  expect(lines[9].split(" ").at(-1)).toBe((-Math.sqrt(event.Q2)).toFixed(3));
});
