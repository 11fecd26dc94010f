import { clamp, type Interval } from "../../numerics/interval.js";

/** From Okabe and Ito's palette, which colour-blind readers can tell apart. */
export const COLOURS = Object.freeze(["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"]);
export const INK = "#1c2430";

/** Text in a figure may hold x_{sub} and x^{super}. */
export interface Axis extends Interval {
  readonly label: string;
  readonly isLog?: boolean;
  readonly isInteger?: boolean;
}

export interface Point {
  readonly x: number;
  readonly y: number;
  /** The ends of the error bar. */
  readonly yRange?: Interval;
}

export interface Style {
  readonly mark: "line" | "dashes" | "dots" | "circles" | "area";
  readonly colour: string;
}

export interface Series extends Style {
  readonly points: readonly Point[];
}

export interface Layer {
  readonly y: Axis;
  readonly series: readonly Series[];
}

export interface Panel extends Layer {
  readonly x: Axis;
  /** Stands inside the frame, at the top. */
  readonly label?: string;
  /** A low strip under the panel, with the same x axis and a line at 1. */
  readonly ratio?: Layer;
}

export interface LegendEntry extends Style {
  readonly label: string;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Figure {
  /** Fit for a file name and for an XML id. */
  readonly name: string;
  readonly title: string;
  readonly legend: readonly LegendEntry[];
  readonly panels: readonly Panel[];
  /** Panels in a row; 1 unless given. */
  readonly columns?: number;
  /** Of one panel with its axes and without its ratio strip, in pixels. */
  readonly panelSize?: Size;
}

export function withError(x: number, y: number, below: number, above: number = below): Point {
  return { x, y, yRange: { min: y - below, max: y + above } };
}

/** The outline of a histogram, from 0 and back to 0. */
export function steps(edges: readonly number[], heights: readonly number[]): Point[] {
  return edges.flatMap((x, i) => [
    { x, y: heights[i - 1] ?? 0 },
    { x, y: heights[i] ?? 0 },
  ]);
}

/** A logarithmic axis around the positive values, cut off `decades` below the largest. */
export function logAxis(label: string, series: readonly Series[], decades: number = Infinity): Axis {
  const values = series.flatMap(({ points }) => points.map(({ y }) => y)).filter((y) => y > 0);
  if (values.length === 0) return { label, isLog: true, min: 0.1, max: 10 };
  const max = Math.max(...values);
  const min = clamp(Math.min(...values), max / 10 ** decades, max / 10);
  const margin = Math.max(1.4, (max / min) ** 0.05);
  return { label, isLog: true, min: min / margin, max: max * margin };
}

export function axisFromZero(label: string, series: readonly Series[]): Axis {
  const tops = series.flatMap(({ points }) => points.map(({ y, yRange }) => yRange?.max ?? y));
  return { label, min: 0, max: 1.12 * Math.max(0, ...tops) || 1 };
}
