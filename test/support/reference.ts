import { readFileSync } from "node:fs";
import { join } from "node:path";

export const typed = (text) =>
  text === "true" ? true : text === "false" ? false : text !== "" && !Number.isNaN(+text) ? +text : text;

/** The rows of a file in test/reference, as objects. */
export function referenceRows(name) {
  const text = readFileSync(join(import.meta.dirname, "..", "reference", name), "utf8");
  const [header, ...lines] = text
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return lines.map((cells) => Object.fromEntries(header.map((key, i) => [key, typed(cells[i])])));
}

export const TRIAL_PARAMETERS = join(import.meta.dirname, "..", "reference", "trial-parameters.json");
