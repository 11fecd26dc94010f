import fc from "fast-check";
import { expect, test } from "vitest";
import { SartreError } from "../../src/errors.js";
import { SETTING_KEYS, SETTINGS } from "../../src/settings/declaration.js";
import { settingsAsText, toRuncard, valuesFromText } from "../../src/settings/runcard-writer.js";
import { settingsWith, valuesOf } from "./support.js";

const PIECES = [..."\"'“”#=:\\ \t\n\r\0\u00a0\u200b\ufeff\u2028\ud800−-+.,e019a", "//", 'json"', "none", "GeV", "true"];
const text = fc.oneof(fc.string({ unit: fc.constantFrom(...PIECES) }), fc.string({ unit: "binary" }));
const finite = fc.double({ noNaN: true, noDefaultInfinity: true });

function allowed(setting) {
  const { type, oneOf, choices, min, max, above, below } = setting;
  if (oneOf ?? choices) return fc.constantFrom(...(oneOf ?? choices));
  if (type === "integer")
    return fc.integer({ min: min ?? Number.MIN_SAFE_INTEGER, max: max ?? Number.MAX_SAFE_INTEGER });
  if (type !== "number") return { boolean: fc.boolean(), text, numbers: fc.array(finite) }[type];
  const bounds = { min: min ?? above, max: max ?? below };
  return fc.double({ ...bounds, noNaN: true, noDefaultInfinity: true }).filter((x) => x !== above && x !== below);
}

const validInput = fc.record(Object.fromEntries(SETTING_KEYS.map((key) => [key, allowed(SETTINGS[key])])), {
  requiredKeys: [],
});

/** Either `action` gives settings that read back, or it throws a SartreError and changes nothing. */
function expectSettingsOrError(action, card?) {
  const { settings } = settingsWith(card);
  const before = settings.values();
  try {
    action(settings);
  } catch (error) {
    expect(error).toBeInstanceOf(SartreError);
    expect(error.message).not.toMatch(/\n/);
    expect(settings.values()).toEqual(before);
    return;
  }
  expect(valuesOf(toRuncard(settings.values()))).toEqual(settings.values());
}

test("list() reads back the same, and so does the text stored in files", () => {
  const property = fc.property(validInput, (input) => {
    const { settings, printed } = settingsWith();
    settings.apply(input);
    settings.list();
    expect(valuesOf(printed.join("\n"))).toEqual(settings.values());
    expect(valuesFromText(settingsAsText(settings.values()))).toEqual(settings.values());
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("any text survives a runcard", () => {
  const property = fc.property(text, (userString) => {
    const { settings } = settingsWith();
    settings.setUserString(userString);
    expect(valuesOf(toRuncard(settings.values())).userString).toBe(userString);
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});

const line = fc
  .tuple(
    fc.oneof(fc.constantFrom(...SETTING_KEYS), text),
    fc.constantFrom("=", " : ", " "),
    fc.oneof(text, finite, fc.nat(300)),
  )
  .map((parts) => parts.join(""));

test("any file gives settings or a SartreError", () => {
  const lines = fc.array(line, { maxLength: 3 }).map((all) => all.join("\n"));
  const encoded = fc
    .tuple(lines, fc.constantFrom("utf8", "utf16le", "latin1"))
    .map(([card, to]) => Buffer.from(card, to));
  const property = fc.property(fc.oneof(fc.uint8Array({ maxLength: 200 }), encoded), (card) =>
    expectSettingsOrError((settings) => settings.readSettingsFromFile("card.txt"), card),
  );
  fc.assert(property, { seed: 3, numRuns: 2000 });
});

test("any override gives settings or a SartreError", () => {
  const property = fc.property(line, (word) => expectSettingsOrError((settings) => settings.applyOverride(word)));
  fc.assert(property, { seed: 4, numRuns: 1000 });
});

test("any library input gives settings or a SartreError", () => {
  const anything = fc.anything({ withBigInt: true, withNullPrototype: true, withSparseArray: true, maxDepth: 1 });
  const input = fc.oneof(anything, fc.dictionary(fc.constantFrom(...SETTING_KEYS), anything, { maxKeys: 2 }));
  const property = fc.property(input, (keys) => expectSettingsOrError((settings) => settings.apply(keys)));
  fc.assert(property, { seed: 5, numRuns: 1000 });
});
