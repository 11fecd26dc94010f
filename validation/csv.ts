import { readFileSync } from "node:fs";
import { join } from "node:path";
import { projectRoot } from "../test/support/shared.js";

export type Row = Readonly<Record<string, number>>;

/** A file of numbers, by its path in the checkout. An empty cell is NaN. */
export function readRows(path: string): Row[] {
  const text = readFileSync(join(projectRoot, path), "utf8");
  const [header, ...lines] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return lines.map((cells) => Object.fromEntries(header.map((key, i) => [key, Number.parseFloat(cells[i])])));
}
