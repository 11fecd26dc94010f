import { expect, test } from "vitest";
import { EventGeneratorSettings, Sartre, silentLogger } from "../../src/index.js";
import { workspace } from "../support/command.js";

function generatorWithCards() {
  const { path, write } = workspace();
  write("upc.txt", "UPC = true\neBeamEnergy = 100\nseed = 1\nA = 1\n");
  write("hera.txt", "eBeamEnergy = 27.5\nhBeamEnergy = 920\n");
  const notices = [];
  const sartre = new Sartre({ logger: { ...silentLogger, notice: (text) => notices.push(text) } });
  const init = (card) => {
    expect(sartre.init(path(card))).toBe(true);
    return notices.splice(0).filter((text) => /Carried|waits/.test(text));
  };
  return { sartre, init };
}

test("a second card keeps the keys of the first, and names them", () => {
  const { sartre, init } = generatorWithCards();
  sartre.runSettings().setVectorMesonId(333);
  expect(init("upc.txt")).toEqual([]);
  expect(init("hera.txt")).toEqual([
    expect.stringMatching(/: UPC = true, vectorMesonId = 333, seed = 1\. .*reset\(\)/),
  ]);
  expect(sartre.runSettings().values()).toMatchObject({ UPC: true, eBeamEnergy: 27.5 });
});

test.each([
  ["the generator", (sartre) => sartre.reset()],
  ["its settings", (sartre) => sartre.runSettings().reset()],
])("after a reset of %s, a card inherits nothing", (_, reset) => {
  const { sartre, init } = generatorWithCards();
  init("upc.txt");
  expect(init("upc.txt")).toEqual([]);
  reset(sartre);
  expect(init("hera.txt")).toEqual([]);
  const fresh = generatorWithCards();
  fresh.init("hera.txt");
  expect(sartre.runSettings().values()).toEqual(fresh.sartre.runSettings().values());
});

test("a generator's settings are of the exported class", async () => {
  expect(new Sartre().runSettings()).toBeInstanceOf(EventGeneratorSettings);
  expect((await Sartre.create({}, { logger: silentLogger })).runSettings()).toBeInstanceOf(EventGeneratorSettings);
});
