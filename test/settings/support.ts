import { EventGeneratorSettings } from "../../src/settings/settings.js";

/** Settings whose every file holds `card`, and what they have said. */
export function settingsWith(card: string | Uint8Array = "") {
  const said = { printed: [], notices: [], warnings: [] };
  const settings = new EventGeneratorSettings({
    logger: {
      print: (text) => said.printed.push(text),
      notice: (text) => said.notices.push(text),
      warning: (text) => said.warnings.push(text),
    },
    readFile: () => (typeof card === "string" ? Buffer.from(card) : card),
  });
  return { settings, ...said };
}

export function read(card: string | Uint8Array) {
  const result = settingsWith(card);
  result.settings.readSettingsFromFile("card.txt");
  return result;
}

export const valuesOf = (card: string | Uint8Array) => read(card).settings.values();
