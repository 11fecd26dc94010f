import { expect, it } from "vitest";
import { eicSmearLayout } from "../../src/formats/eic-smear.js";
import { encoded, OXYGEN, preparedRun } from "../support/runs.js";

const numbers = (line) => line.trim().split(/ +/).map(Number);

const prepared = await preparedRun({ ...OXYGEN, userString: "pythia\nEvent finished" }, 200);
const { events, text: file } = encoded(eicSmearLayout, prepared);
const parsed = file
  .split(/^=+ Event finished =+\n/m)
  .slice(0, -1)
  .map((text) => {
    const [variables, rule, ...particles] = text.trimEnd().split("\n");
    return { variables: numbers(variables), rule, particles: particles.map(numbers) };
  });

it("has six header lines, and names no other generator in the first", () => {
  const lines = eicSmearLayout.head(prepared.info).split("\n");
  expect(lines).toHaveLength(7);
  expect(lines[0]).toContain("Sartre");
  expect(lines[0]).not.toMatch(/pythia|pepsi|lepto|rapgap|djangoh|milou|beagle|gmctrans|dpmjet|simple|demp|incldiff/i);
});

it("gives the variables of each event", () => {
  expect(parsed).toHaveLength(200);
  for (const [n, { variables, rule }] of parsed.entries()) {
    const { t, Q2, x, y, W, xpom, s, polarization, diffractiveMode, particles } = events[n];
    const nu = expect.closeTo(particles[3].p.dot(particles[1].p) / 0.93827, 6);
    const flags = [polarization === "longitudinal", diffractiveMode === "incoherent", true].map(Number);
    expect(variables).toEqual([0, n, 1, t, Q2, x, y, W * W, nu, xpom, s, ...flags]);
    expect(rule).toMatch(/^=+$/);
  }
});

it("lists the particles in eic-smear's order, with their family and momenta per nucleon", () => {
  expect(new Set(events.map(({ diffractiveMode }) => diffractiveMode)).size).toBe(2);
  for (const [n, { particles }] of parsed.entries()) {
    const record = events[n].particles;
    const fragments = record.slice(9);
    expect(particles.map((columns) => columns.slice(0, 6))).toEqual([
      [1, 21, 11, 0, 3, 4],
      [2, 21, 1000080160, 0, 6, 6],
      [3, 21, 22, 1, 5, 7],
      [4, 1, 11, 1, 0, 0],
      [5, 21, 990, 3, 6, 6],
      fragments.length > 0 ? [6, 11, 1000080160, 2, 10, record.length] : [6, 1, 1000080160, 2, 0, 0],
      [7, 11, 333, 3, 8, 9],
      [8, 1, 321, 7, 0, 0],
      [9, 1, -321, 7, 0, 0],
      ...fragments.map(({ pdgId }, i) => [10 + i, 1, pdgId, 6, 0, 0]),
    ]);
    const ordered = [...[0, 1, 3, 2, 5, 6, 4, 7, 8].map((line) => record[line]), ...fragments];
    expect(particles.map((columns) => columns.slice(6))).toEqual(
      ordered.map(({ p }) => [p.px + 0, p.py + 0, p.pz, p.E, expect.closeTo(p.m, 4), 0, 0, 0]),
    );
  }
});
