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
  [["userInt=12"], 0, 0],
])("takes the decay from %j", (words, decayDaughterId, noticeCount) => {
  const notices = [];
  const settings = settingsFromArguments(words, { ...silentLogger, notice: (text) => notices.push(text) });
  expect(settings.values().decayDaughterId).toBe(decayDaughterId);
  expect(notices).toHaveLength(noticeCount);
});

it("leaves userInt alone for commands that make no events", () => {
  expect(plainSettingsFromArguments(["userInt=11"], silentLogger).values().decayDaughterId).toBe(0);
});
