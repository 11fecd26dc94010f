import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { SartreError } from "../errors.js";
import type { MeasurementSet } from "../fit/measurement.js";
import { parseMeasurements } from "../fit/measurement-file.js";
import { fileIdentity } from "./output-path.js";

/** The measurements that the package ships, to which GF26 was fitted. */
export const SHIPPED_MEASUREMENTS = fileURLToPath(new URL("../../measurements", import.meta.url));

/** Far above any table of measurements, and below a file of events given by mistake. */
const MAX_BYTES = 4_000_000;

function whileReading<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    if (cause instanceof SartreError || !(cause instanceof Error)) throw cause;
    throw new SartreError(`cannot read the measurements ${path}: ${cause.message}`, { cause });
  }
}

function filesAt(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  // Names that start with . or ~$ are the side files of macOS and Excel.
  const names = readdirSync(path).filter((name) => /\.csv$/i.test(name) && !/^(\.|~\$)/.test(name));
  if (names.length === 0) throw new SartreError(`the folder ${path} holds no .csv file`);
  return names.sort().map((name) => join(path, name));
}

/** The files among the paths, and the .csv files in the folders among them, each once. */
export function measurementFiles(paths: readonly string[]): string[] {
  const files = (paths.length > 0 ? paths : [SHIPPED_MEASUREMENTS]).flatMap((path) =>
    whileReading(path, () => filesAt(path)),
  );
  return [...new Map(files.map((path) => [whileReading(path, () => fileIdentity(path)), path])).values()];
}

function readSet(path: string): MeasurementSet {
  if (statSync(path).size > MAX_BYTES) throw new SartreError(`${path} is far too long for a file of measurements`);
  return parseMeasurements(readFileSync(path), path);
}

export function readMeasurements(files: readonly string[]): MeasurementSet[] {
  const sets = files.map((path) => whileReading(path, () => readSet(path)));
  for (const [index, { name }] of sets.entries()) {
    const first = sets.findIndex((set) => set.name === name);
    if (first < index)
      throw new SartreError(`${files[first]} and ${files[index]} would both be the set ${name}; rename one`);
  }
  return sets;
}
