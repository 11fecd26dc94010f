import type { SetComparison } from "../../fit/comparison.js";
import type { Measurement } from "../../fit/measurement.js";
import { grouped } from "../../numerics/grouping.js";
import { spanOf } from "../../numerics/interval.js";
import {
  type Axis,
  axisFromZero,
  COLOURS,
  type Figure,
  INK,
  logAxis,
  type Panel,
  ratioLayer,
  type Series,
  withError,
} from "../plot/figure.js";
import { symbolOfMassNumber, unitFor } from "../wording.js";
import { type Abscissa, type Arrangement, arrange } from "./arrangement.js";
import { axisLabel, conditionText, ORDINATES, processText, shownValue, symbolOf } from "./labels.js";

/** Values that span more than this factor get a logarithmic axis. */
const LOG_FROM = 8;

interface Row extends Measurement {
  readonly prediction: number;
}

function xAxisOf(abscissa: Abscissa, rows: readonly Row[]): Axis {
  const { min, max } = spanOf(rows.map((row) => shownValue(row, abscissa)));
  const label = axisLabel(abscissa);
  if (abscissa !== "t" && abscissa !== "rapidity" && min > 0 && max > LOG_FROM * min) {
    const margin = (max / min) ** 0.06;
    return { label, isLog: true, min: min / margin, max: max * margin };
  }
  const margin = 0.08 * (max - min) || 0.25 * Math.abs(max) || 1;
  return {
    label,
    min: min > 0 && abscissa !== "rapidity" ? Math.max(0, min - margin) : min - margin,
    max: max + margin,
  };
}

/** The rows that one line joins. σ_r at the same x and Q² differs between beam energies, which √s tells apart. */
function curvesOf(rows: readonly Row[], { scattered }: Arrangement<Row>): (readonly Row[])[] {
  if (scattered.length > 0) return rows.map((row) => [row]);
  return grouped(rows, ({ Q2, x, y }) => Math.sqrt(Q2 / (x * y)).toPrecision(2));
}

function titleOf({ fixed, scattered, series }: Arrangement<Row>): string {
  const rows = series.flat();
  const mostVirtual = rows.reduce((most, row) => (row.Q2 > most.Q2 ? row : most));
  return [
    processText(mostVirtual, symbolOfMassNumber(rows[0].A)),
    ...fixed.filter((name) => name !== "Q2" || mostVirtual.Q2 > 0).map((name) => conditionText(rows[0], name)),
    ...scattered.map((name) => `various ${symbolOf(name)}`),
  ].join(", ");
}

function panelOf(arrangement: Arrangement<Row>, groups: readonly (readonly Row[])[]): Panel {
  const { abscissa, stepped } = arrangement;
  const rows = groups.flat();
  const values = spanOf(rows.map(({ value }) => value));
  const { symbol, per } = ORDINATES[rows[0].observable];
  const unit = unitFor(values.max);
  const [label, scale] = per === undefined ? [symbol, 1] : [`${symbol} (${unit.name}${per})`, 1 / unit.inNb];
  const xOf = (row: Row): number => shownValue(row, abscissa);

  const dots = (heightOf: (row: Row) => number): Series[] =>
    groups.map((group, i) => ({
      mark: "dots",
      colour: COLOURS[i],
      points: group.map((row) => withError(xOf(row), heightOf(row), (heightOf(row) * row.error) / row.value)),
    }));
  const data = dots(({ value }) => scale * value);
  const model = groups.flatMap((group, i) =>
    curvesOf(group, arrangement).map(
      (curve): Series => ({
        mark: curve.some((row) => xOf(row) !== xOf(curve[0])) ? "line" : "levels",
        colour: COLOURS[i],
        points: curve.map((row) => ({ x: xOf(row), y: scale * row.prediction })),
      }),
    ),
  );
  const series = [...model, ...data];
  const labelOf = ([row]: readonly Row[]): string => stepped.map((name) => conditionText(row, name)).join(", ");
  const isLogY = abscissa === "t" || values.max > LOG_FROM * values.min;
  return {
    title: titleOf(arrangement),
    legend: stepped.length === 0 ? [] : data.map((style, i) => ({ ...style, label: labelOf(groups[i]) })),
    x: xAxisOf(abscissa, rows),
    y: isLogY ? logAxis(label, series) : axisFromZero(label, series),
    series,
    ratio: ratioLayer(
      "model / data",
      dots(({ prediction, value }) => prediction / value),
    ),
  };
}

/** As few panels as the colours allow, each with every n-th series, since neighbours would hide each other. */
function panelsOf(arrangement: Arrangement<Row>): Panel[] {
  const { series } = arrangement;
  const count = Math.ceil(series.length / COLOURS.length);
  return Array.from({ length: count }, (_, panel) =>
    panelOf(
      arrangement,
      series.filter((_, i) => i % count === panel),
    ),
  );
}

/** Data, model and their ratio. `renderFigure` turns it into SVG. */
export function comparisonFigure({ name, rows, predictions }: SetComparison): Figure {
  const predicted = rows.map((row, i) => ({ ...row, prediction: predictions[i] }));
  const panels = arrange(predicted, COLOURS.length).flatMap(panelsOf);
  const colour = panels.some(({ legend }) => legend?.length) ? INK : COLOURS[0];
  return {
    name: name.replace(/[^\w-]+/g, "-"),
    title: name,
    legend: [
      { mark: "dots", colour, label: "data" },
      { mark: "line", colour, label: "model" },
    ],
    panels,
    columns: Math.min(2, panels.length),
  };
}
