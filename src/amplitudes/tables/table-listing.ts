import { rounded } from "../../numerics/rounding.js";
import { MESONS } from "../../physics/particles.js";
import { describeBox, VARIABLE_NAMES } from "./box.js";
import type { Table } from "./table.js";
import { setToBinCentre } from "./table-axis.js";
import { countFlaws, UNFILLED, valueOfContent } from "./table-content.js";
import { KIND_NAMES, type TableKind } from "./table-id.js";
import { describeOrigin } from "./table-origin.js";

type Row = readonly [label: string, text: string | number];

const KIND_UNITS: Readonly<Record<TableKind, string>> = {
  mean: " fm²",
  meanSquare: " fm⁴",
  variance: " fm⁴",
  lambdaReal: "",
  lambdaSkew: "",
};

const SYMBOLS: Readonly<Partial<Record<TableKind, string>>> = {
  mean: " <A>",
  meanSquare: " <A²>",
  variance: " <A²> − <A>²",
};

const DIGITS = 7;

function aligned(rows: readonly Row[]): string[] {
  return rows.map(([label, text]) => `  ${`${label}:`.padEnd(15)}${text}`);
}

function span(from: number, to: number): string {
  return `${rounded(from, DIGITS)} to ${rounded(to, DIGITS)}`;
}

function rangeRows({ axes, variables }: Table): Row[] {
  return axes.flatMap(({ range: { min, max }, centres, isLog }, i): Row[] => {
    const variable = variables[i];
    const bins = `${centres.length} ${isLog ? "logarithmic" : "linear"} bins`;
    if (variable === "absT") return [["t", `${span(-max, 0 - min)} GeV², ${bins}`]];
    if (variable === "xpom") return [["x_P", `${span(min, max)}, ${bins}`]];
    const row: Row = [VARIABLE_NAMES[variable], `${span(min, max)} GeV², ${bins}`];
    return variable === "Q2" ? [row] : [["W", `${span(Math.sqrt(min), Math.sqrt(max))} GeV`], row];
  });
}

export function summaryLines(table: Table): string[] {
  const { id, histogram, origin } = table;
  const { unfilled } = countFlaws(histogram.contents, id.isLogContent);
  const rows: Row[] = [
    ["content", `${KIND_NAMES[id.kind]}${SYMBOLS[id.kind] ?? ""}${id.isLogContent ? ", stored as its logarithm" : ""}`],
    ["polarisation", id.polarization],
    ["target", `A = ${id.A}${id.isUpc ? ", UPC" : ""}`],
    ["meson", `${id.mesonId} (${MESONS[id.mesonId]?.name ?? "unknown"})`],
    ["model", `${id.model}, ${id.parameterSet}`],
    ["priority", id.priority],
    ["id", histogram.title],
    ...rangeRows(table),
  ];
  if (origin) rows.push(["made with", describeOrigin(origin).join(", ")]);
  if (unfilled > 0) rows.push(["part", `${unfilled} of ${histogram.contents.length} bins are not filled`]);
  return [table.path, ...aligned(rows)];
}

export function statisticsLines({ id, histogram }: Table): string[] {
  const filled = Float64Array.from(histogram.contents).filter((content) => content !== UNFILLED);
  const values = filled.map((content) => valueOfContent(content, id)).filter(Number.isFinite);
  const count = (holds: (value: number) => boolean): number => values.filter(holds).length;
  const shown = (value: number): string => (values.length > 0 ? rounded(value, DIGITS) + KIND_UNITS[id.kind] : "none");
  return aligned([
    ["bins", histogram.contents.length],
    ["zero", count((value) => value === 0)],
    ["negative", count((value) => value < 0)],
    ["not finite", filled.length - values.length],
    ["minimum", shown(values.reduce((a, b) => Math.min(a, b), Infinity))],
    ["maximum", shown(values.reduce((a, b) => Math.max(a, b), -Infinity))],
    ["average", shown(values.reduce((a, b) => a + b, 0) / values.length)],
  ]);
}

/** A heading, then the number, the centre and the value of every bin, separated by tabs. */
export function* binLines({ id, histogram, axes, variables }: Table): Generator<string> {
  yield ["bin", ...variables.slice(0, -1), "t", "value"].join("\t");
  const point = new Float64Array(axes.length);
  for (const [bin, content] of histogram.contents.entries()) {
    setToBinCentre(point, axes, bin);
    point[axes.length - 1] *= -1;
    const centre = Array.from(point, (coordinate) => rounded(coordinate, DIGITS));
    yield [bin, ...centre, content === UNFILLED ? "unfilled" : rounded(valueOfContent(content, id), DIGITS)].join("\t");
  }
}

export function valueLine(table: Table, point: Float64Array): string {
  const { path, id, histogram, range, variables } = table;
  if (histogram.contents.includes(UNFILLED)) return `${path}: only partly filled; merge its parts first`;
  if (!table.contains(point)) return `${path}: outside its range, ${describeBox(range, variables)}`;
  table.interpolate(point);
  return `${path}: ${id.polarization} ${KIND_NAMES[id.kind]} = ${rounded(table.value, DIGITS)}${KIND_UNITS[id.kind]}`;
}
