import { describe, expect, it } from "vitest";
import { hepmc3Layout } from "../../src/formats/hepmc3.js";
import { encoded, OXYGEN, preparedRun } from "../support/runs.js";

function parseEvent(text) {
  const lines = text
    .trim()
    .split("\n")
    .map((line) => line.split(" "));
  const particles = lines
    .filter(([kind]) => kind === "P")
    .map((words) => words.slice(1).map(Number))
    .map(([id, parent, pdgId, px, py, pz, E, mass, status]) => ({
      id,
      parent,
      pdgId,
      p: [px, py, pz, E],
      mass,
      status,
    }));
  const attributes = Object.fromEntries(
    lines.filter(([kind]) => kind === "A").map(([, , name, value]) => [name, value]),
  );
  const vertices = Object.fromEntries(
    lines.filter(([kind]) => kind === "V").map(([, id, , ids]) => [id, JSON.parse(ids)]),
  );
  return { counts: lines[0].slice(1, 4).map(Number), attributes, particles, incomingAt: vertices };
}

function written(prepared, settings = {}) {
  const info = { ...prepared.info, settings: { ...prepared.info.settings, ...settings } };
  const { events, text } = encoded(hepmc3Layout, { ...prepared, info });
  return { events, parsed: text.split(/^(?=E )/m).map(parseEvent) };
}

const sum = (particles, axis) => particles.reduce((total, { p }) => total + p[axis], 0);
const components = ({ px, py, pz, E }) => [px, py, pz, E].map((value) => value + 0);

const OXYGEN_UPC = {
  ...OXYGEN,
  Q2min: undefined,
  Q2max: undefined,
  UPC: true,
  UPCA: 16,
  eBeamEnergy: 6800,
  hBeamEnergy: 3000,
};

const CASES = {
  "e+p with dissociation and ω → 3π": { Q2min: 1, hasSubstructure: true, vectorMesonId: 223, decayDaughterId: 211 },
  "O+O with forward neutrons": { ...OXYGEN_UPC, enableForwardNeutrons: true, neutronClass: "0nXn" },
  "e+p": { Q2min: 1 },
  "e+O with decays and breakup": OXYGEN,
  "e+O without breakup": { ...OXYGEN, enableNuclearBreakup: false },
  "O+O": OXYGEN_UPC,
};

describe.each(Object.entries(CASES))("HepMC3 for %s", async (_, keys) => {
  const prepared = await preparedRun(keys, 200);

  it("holds every particle but the pomeron, with its exact whole momentum and true mass", () => {
    const { events, parsed } = written(prepared);
    expect(parsed.map(({ particles }) => particles.map(({ id, pdgId, p, mass }) => [id, pdgId, p, mass]))).toEqual(
      events.map(({ particles }) =>
        particles
          .filter(({ pdgId }) => pdgId !== 990)
          .map((particle, i) => [i + 1, particle.pdgId, components(particle.wholeMomentum), particle.generatedMass]),
      ),
    );
  });

  it("balances each vertex, counts them, and gives status 1 to those without daughters", () => {
    for (const { counts, particles, incomingAt } of written(prepared).parsed) {
      const vertices = new Set(particles.map(({ parent }) => parent).filter((parent) => parent !== 0));
      expect(counts.slice(1)).toEqual([vertices.size, particles.length]);
      const incoming = (vertex) => (incomingAt[vertex] ?? [vertex]).map((id) => particles[id - 1]);
      for (const vertex of vertices) {
        const outgoing = particles.filter(({ parent }) => parent === vertex);
        const gaps = [0, 1, 2, 3].map((axis) => Math.abs(sum(incoming(vertex), axis) - sum(outgoing, axis)));
        expect(Math.max(...gaps)).toBeLessThan(1e-6);
      }
      const ending = [...vertices].flatMap(incoming);
      const statuses = particles.map((particle) => (ending.includes(particle) ? 2 : 1));
      expect(particles.map(({ status }) => status)).toEqual([4, 4, statuses[2], 13, ...statuses.slice(4)]);
    }
  });

  it("gives the event's variables, and the cross section in pb", () => {
    const { events, parsed } = written(prepared);
    for (const [n, { counts, attributes }] of parsed.entries()) {
      expect(counts[0]).toBe(n);
      expect(Number(attributes.GenCrossSection)).toBe(1000 * prepared.info.crossSections.total);
      for (const name of ["Q2", "W", "t", "xpom"]) expect(Number(attributes[name])).toBe(events[n][name]);
      for (const name of ["polarization", "diffractiveMode"]) expect(attributes[name]).toBe(events[n][name]);
    }
  });

  it("changes only the hadron beams with hepmcBeam = nucleon", () => {
    const asIon = written(prepared).parsed;
    const { events, parsed } = written(prepared, { hepmcBeam: "nucleon" });
    for (const [n, { particles }] of parsed.entries()) {
      expect(particles.slice(0, 2).map(({ pdgId }) => pdgId)).toEqual([keys.UPC ? 2212 : 11, 2212]);
      expect(particles.slice(0, 2).map(({ p }) => p)).toEqual([0, 1].map((i) => components(events[n].particles[i].p)));
      expect(particles[1].mass).toBe(0.93827);
      expect(particles.slice(2)).toEqual(asIon[n].particles.slice(2));
    }
  });
});

it("turns each event as a whole with beamEffects, and keeps its physics", async () => {
  const prepared = await preparedRun({ ...OXYGEN, eBeamEnergy: 18, hBeamEnergy: 110 }, 100);
  const [headOn, crossed] = [undefined, "ip6"].map((beamEffects) => written(prepared, { beamEffects }).parsed);
  const product = ({ p: a }, { p: b }) => a[3] * b[3] - a[0] * b[0] - a[1] * b[1] - a[2] * b[2];
  const withElectrons = ({ particles }) =>
    [0, 2].flatMap((i) => particles.map((other) => product(particles[i], other)));
  const withoutMomenta = ({ particles, ...rest }) => [rest, particles.map(({ p, ...labels }) => labels)];
  expect(crossed.map(withoutMomenta)).toEqual(headOn.map(withoutMomenta));
  expect(crossed.flatMap(withElectrons)).toEqual(
    headOn.flatMap(withElectrons).map((value) => expect.closeTo(value, 8)),
  );
  for (const { particles } of crossed) expect(particles[1].p[0] / particles[1].p[2]).toBeCloseTo(-0.025, 2);
});
