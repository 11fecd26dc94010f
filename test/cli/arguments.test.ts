import { expect, it } from "vitest";
import { plainSettingsFromArguments, settingsFromArguments } from "../../src/cli/arguments.js";
import { silentLogger } from "../../src/logger.js";
import { workspace } from "../support/command.js";

it("lets key=value override the runcard, wherever it stands and whatever its name", () => {
  const { path, write } = workspace();
  write("A=197.txt", "A = 197\nseed = 3\n");
  const values = settingsFromArguments(["seed=4", path("A=197.txt"), "userString=a/b=c"], silentLogger).values();
  expect(values).toMatchObject({ A: 197, seed: 4, userString: "a/b=c" });
});

it("refuses two runcards", () => {
  expect(() => settingsFromArguments(["card.txt", "seed", "=", "3"], silentLogger)).toThrow(/both look like runcards/);
});

it.each([
  [["userInt=321"], 321, 1],
  [["userInt=11", "decayDaughterId=13"], 13, 0],
  [["userInt=-13"], -13, 1],
  [["userInt=12"], 0, 1],
  [["userInt=0"], 0, 0],
])("takes the decay from %j", (words, decayDaughterId, noticeCount) => {
  const notices = [];
  const settings = settingsFromArguments(words, { ...silentLogger, notice: (text) => notices.push(text) });
  expect(settings.values().decayDaughterId).toBe(decayDaughterId);
  expect(notices).toHaveLength(noticeCount);
});

it("leaves userInt alone for commands that make no events", () => {
  expect(plainSettingsFromArguments(["userInt=11"], silentLogger).values().decayDaughterId).toBe(0);
});

it.each([
  ["A = 500", "a=208", { A: 208 }],
  ["hBeamEnergy = 7 TeV", "hBeamEnergy=7000", { hBeamEnergy: 7000 }],
  ["seed = 1\nseed = 2", "seed=3", { seed: 3 }],
  ['userString = "open', "userString=x", { userString: "x" }],
  ["useInclusiveCrossSectionTables = true", "useInclusiveCrossSectionTables=false", { A: 1 }],
  ["luminosity = 1e6", "numberOfEvents=5", { luminosity: undefined, numberOfEvents: 5 }],
])("repairs a card with %j by %s", (card, override, expected) => {
  const { path, write } = workspace();
  write("card.txt", card);
  expect(settingsFromArguments([path("card.txt"), override], silentLogger).values()).toMatchObject(expected);
});

it("judges only the last value of a key, and each key that no override repairs", () => {
  const { path, write } = workspace();
  write("card.txt", "A = 500\nseed = x\n");
  expect(settingsFromArguments(["A=0", "A=4"], silentLogger).A()).toBe(4);
  expect(() => settingsFromArguments(["A=4", "A=0"], silentLogger)).toThrow(/A must be/);
  expect(() => settingsFromArguments([path("card.txt"), "A=4"], silentLogger)).toThrow(/card.txt:2: seed must be/);
});
