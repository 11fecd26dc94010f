import fc from "fast-check";
import { expect, test } from "vitest";
import { userRange } from "../../src/settings/ranges.js";
import { read } from "./support.js";

const OFF = "Wmin = 1000000\nWmax = 0";
const NARROW = "Wmin = 10\nWmax = 20";
const NONE = [-Infinity, Infinity];

function after(card, overrides) {
  const { settings, warnings } = read(card);
  for (const word of overrides.split(" ").filter(Boolean)) settings.applyOverride(word);
  settings.values();
  const { min, max } = userRange(settings.values(), "W");
  return { range: [min, max], warnings };
}

test.each([
  ["", "", NONE],
  [OFF, "", NONE],
  ["Wmin = 5", "", [5, Infinity]],
  ["Wmax = 0", "", [-Infinity, 0]],
  [OFF, "Wmin=20", [20, Infinity]],
  [OFF, "Wmax=50", [-Infinity, 50]],
  [OFF, "Wmax=2e6", [-Infinity, 2e6]],
  [OFF, "Wmin=none", NONE],
  [OFF, "Wmin=20 Wmax=50", [20, 50]],
  [OFF, "Wmin=1e6 Wmax=0", NONE],
  [NARROW, "Wmin=15", [15, 20]],
  [NARROW, "Wmax=none", [10, Infinity]],
  [NARROW, "Wmin=30 Wmax=50", [30, 50]],
  [NARROW, "Wmax=5 Wmin=2", [2, 5]],
  [NARROW, "Wmin=30 Wmin=15", [15, 20]],
  [NARROW, "Wmin=30 Wmax=none", [30, Infinity]],
  [NARROW, "Wmin=1e6 Wmax=0", NONE],
  [NARROW, "Wmax=0 Wmin=1e6", NONE],
  ["Wmax = 20", "Wmin=30 Wmax=50", [30, 50]],
  ["Wmax = 20", "Wmin=30 Wmax=none", [30, Infinity]],
  ["", "Wmin=1e6 Wmax=0 Wmin=20", [20, Infinity]],
  ["", "Wmin=1e6 Wmax=0 Wmax=50", [-Infinity, 50]],
  ["", "Wmax=0 Wmin=1e6 Wmax=50", [-Infinity, 50]],
  ["", "Wmin=1e6 Wmax=0 Wmax=none", NONE],
])("%j then %j gives %j", (card, overrides, range) => {
  expect(after(card, overrides)).toEqual({ range, warnings: [] });
});

test.each([
  [NARROW, "Wmin=30"],
  ["Wmin = 10", "Wmax=5"],
  ["Wmin = 5\nWmax = 5", ""],
])("%j then %j crosses the other end, with one warning", (card, overrides) => {
  expect(after(card, overrides)).toEqual({ range: NONE, warnings: [expect.stringMatching(/neither limit applies/)] });
});

const end = fc.integer({ min: 0, max: 6 });
const history = fc.array(fc.tuple(fc.constantFrom("setWmin", "setWmax", "markInitialised", "card"), end));

function replay(steps) {
  const { settings } = read(OFF);
  for (const [step, value] of steps)
    step === "card" ? settings.readSettingsFromFile("card.txt") : settings[step](value);
  return settings;
}

test("after any history, setting both ends in either order gives that range", () => {
  const property = fc.property(history, end, end, fc.boolean(), (steps, min, width, minFirst) => {
    const settings = replay(steps);
    const max = min + width + 1;
    const calls = [() => settings.setWmin(min), () => settings.setWmax(max)];
    for (const call of minFirst ? calls : calls.reverse()) call();
    expect(userRange(settings.values(), "W")).toEqual({ min, max });
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
