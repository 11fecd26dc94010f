import Papa from "papaparse";
import { SartreError } from "../errors.js";
import { contains, type Interval } from "../numerics/interval.js";
import { MESONS } from "../physics/particles.js";
import { SETTINGS } from "../settings/declaration.js";
import { decodeLines } from "../settings/runcard-encoding.js";
import { withoutInvisible } from "../settings/runcard-syntax.js";
import { shown } from "../settings/validation.js";
import {
  type Measurement,
  type MeasurementSet,
  OBSERVABLES,
  type Observable,
  VARIABLES,
  type Variable,
} from "./measurement.js";
import { numberReader } from "./spreadsheet-numbers.js";

type NumberColumn = Variable | "value" | "error";
type Column = NumberColumn | "observable" | "diffractiveMode";
type Cells = Partial<Record<Column, string>>;

const NUMBER_COLUMNS: readonly NumberColumn[] = [...VARIABLES, "value", "error"];
const COLUMNS: readonly Column[] = ["observable", "diffractiveMode", ...NUMBER_COLUMNS];
const DELIMITERS = [",", ";", "\t", "|"];

type Rule = readonly [holds: (value: number) => boolean, wanted: string];
const within = (range: Interval): Rule => [(value) => contains(range, value), `from ${range.min} to ${range.max}`];
const POSITIVE: Rule = [(value) => value > 0, "above 0"];
const NOT_NEGATIVE: Rule = [(value) => value >= 0, "0 or more"];
const RULES: Readonly<Record<NumberColumn, Rule>> = {
  vectorMesonId: [(id) => id in MESONS, `one of ${Object.keys(MESONS).join(", ")}`],
  A: [(A) => Number.isInteger(A) && contains(SETTINGS.A, A), `a whole number from 1 to ${SETTINGS.A.max}`],
  Q2: NOT_NEGATIVE,
  x: [(x) => x > 0 && x < 1, "between 0 and 1"],
  y: within({ min: 0, max: 1 }),
  W: POSITIVE,
  t: [(t) => t <= 0, "0 or negative: it is t, not |t|"],
  tmin: [(t) => t < 0, "negative: it is t, not |t|"],
  beamEnergy: within({ min: 2, max: SETTINGS.hBeamEnergy.max }),
  rapidity: within({ min: -20, max: 20 }),
  maxDissociationMass: within(SETTINGS.maxDissociationMass),
  value: POSITIVE,
  error: NOT_NEGATIVE,
};

const spelled = <Name extends string>(names: readonly Name[], text: string): Name | undefined =>
  names.find((name) => name.toLowerCase() === text.toLowerCase());

const cleaned = (cell: string): string => withoutInvisible(cell).normalize("NFKC").trim();
const isComment = (line: string): boolean => /^\s*"?\s*#/.test(line);

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** @param firstLine the number of the first of the lines */
function rowsOf(lines: readonly string[], firstLine: number, delimiter: string): Row[] {
  const text = lines.map((line) => (isComment(line) ? "" : line)).join("\n");
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n" });
  let next = firstLine;
  const rows = data.map((cells) => {
    const line = next;
    next += cells.join("").split("\n").length;
    return { line, cells: cells.map(cleaned) };
  });
  const [error] = errors;
  if (error) throw new SartreError(`line ${rows[error.row ?? 0].line}: ${error.message.toLowerCase()}`);
  return rows.filter(({ cells }) => cells.some((cell) => cell !== ""));
}

/** The header is the first line with a cell "observable"; what stands above it is a title. */
function findHeader(lines: readonly string[]): { index: number; delimiter: string } {
  for (const [index, line] of lines.entries()) {
    if (isComment(line)) continue;
    const delimiter = DELIMITERS.find((delimiter) =>
      Papa.parse<string[]>(line, { delimiter }).data[0]?.some((cell) => spelled(["observable"], cleaned(cell))),
    );
    if (delimiter) return { index, delimiter };
  }
  throw new SartreError('no line names the columns: a measurement file is a CSV with "observable" in its header');
}

function namedCells({ line, cells }: Row, header: Row): Cells {
  if (cells.some((cell, i) => cell !== "" && i >= header.cells.length)) {
    throw new SartreError(`line ${line} has more cells than the header; a number may not hold the delimiter`);
  }
  const named: Cells = {};
  for (const [i, name] of header.cells.entries()) {
    const column = spelled(COLUMNS, name);
    if (column && column in named) throw new SartreError(`line ${header.line} has the column ${column} twice`);
    if (column) named[column] = cells[i] ?? "";
  }
  return named;
}

function measurementOf(cells: Cells, line: number, readNumber: (text: string) => number): Measurement {
  const text = (column: Column): string => {
    if (cells[column]) return cells[column];
    throw new SartreError(column in cells ? `${column} is empty` : `the column ${column} is missing`);
  };
  const choice = <Name extends string>(column: Column, names: readonly Name[]): Name => {
    const name = spelled(names, text(column));
    if (name) return name;
    throw new SartreError(`${column} must be one of ${names.join(", ")}, not ${shown(text(column))}`);
  };
  const number = (column: NumberColumn): number => {
    const value = readNumber(text(column));
    const [holds, wanted] = RULES[column];
    if (Number.isFinite(value) && holds(value)) return value;
    const form = Number.isFinite(value)
      ? wanted
      : "a plain number, with one kind of decimal sign in the file and no separator between thousands";
    throw new SartreError(`${column} must be ${form}, not ${shown(text(column))}`);
  };

  const observable = choice("observable", Object.keys(OBSERVABLES) as Observable[]);
  const needed: Variable[] = [...OBSERVABLES[observable].variables];
  const diffractiveMode = needed.includes("A") ? choice("diffractiveMode", ["coherent", "incoherent"]) : undefined;
  if (diffractiveMode === "incoherent" && number("A") === 1) needed.push("maxDissociationMass");
  const variables = Object.fromEntries(
    VARIABLES.map((name) => [name, needed.includes(name) ? number(name) : Number.NaN]),
  );
  return {
    ...(variables as Record<Variable, number>),
    observable,
    diffractiveMode,
    value: number("value"),
    error: number("error"),
    line,
  };
}

function parseLines(lines: readonly string[]): Omit<MeasurementSet, "name"> {
  const { index, delimiter } = findHeader(lines);
  const [header, ...rows] = rowsOf(lines.slice(index), index + 1, delimiter);
  if (rows.length === 0) throw new SartreError("no measurement follows the header");
  const cells = rows.map((row) => namedCells(row, header));
  const readNumber = numberReader(cells.flatMap((row) => NUMBER_COLUMNS.flatMap((column) => row[column] ?? [])));
  const citation = lines
    .filter((line, i) => (i < index || isComment(line)) && !/^sep=.$/i.test(line))
    .map((line) => line.replace(/^[\s"#]+|[\s",;|]+$/g, ""))
    .filter((line) => line !== "");
  return {
    citation,
    rows: rows.map(({ line }, i) => {
      try {
        return measurementOf(cells[i], line, readNumber);
      } catch (error) {
        throw error instanceof SartreError ? new SartreError(`line ${line}: ${error.message}`) : error;
      }
    }),
  };
}

/** A CSV file as people and spreadsheets save it. Columns of other names are passed over. */
export function parseMeasurements(bytes: Uint8Array, path: string): MeasurementSet {
  const name = path.replace(/^.*[/\\]|\.csv$/gi, "");
  try {
    return { name, ...parseLines(decodeLines(bytes).map(({ text }) => text)) };
  } catch (error) {
    throw error instanceof SartreError ? new SartreError(`${path}: ${error.message}`) : error;
  }
}
