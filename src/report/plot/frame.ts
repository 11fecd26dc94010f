import * as Plot from "@observablehq/plot";
import { contains, intersect } from "../../numerics/interval.js";
import { type Axis, type Band, INK, type Layer, type Point, type Series } from "./figure.js";
import { type Ticks, ticksOf } from "./ticks.js";

export const MARGIN = Object.freeze({ left: 84, right: 32, top: 8, bottom: 54 });
export const DASHES = "6 4";
export const AREA_OPACITY = 0.16;
const GRID_COLOUR = "#e6e9ee";
const BAND = Object.freeze({ fill: "#f0c040", fillOpacity: 0.2, ink: "#7a5600" });
/** Pixels for one label. */
const TICK_ROOM = Object.freeze({ x: 62, y: 36, longX: 95 });

const LEVEL: Plot.SymbolType = {
  draw(path: CanvasPath): void {
    path.moveTo(-8, 0);
    path.lineTo(8, 0);
  },
};

/** One framed pair of axes. */
export interface Frame extends Layer {
  readonly x: Axis;
  readonly width: number;
  readonly height: number;
  /** False above a ratio strip. */
  readonly labelsX: boolean;
  readonly label?: string;
  readonly bands?: readonly Band[];
}

function dotMarks({ points, colour, mark }: Series, y: Axis): Plot.Markish[] {
  const shown = points.filter((point) => contains(y, point.y));
  const bars = shown.flatMap(({ x, yRange }) =>
    yRange ? [{ x, low: Math.max(yRange.min, y.min), high: Math.min(yRange.max, y.max) }] : [],
  );
  const paint = mark === "dots" ? { fill: colour } : { fill: "white", stroke: colour, strokeWidth: 1.2 };
  return [
    Plot.ruleX(bars, { x: "x", y1: "low", y2: "high", stroke: colour }),
    Plot.dot(shown, { x: "x", y: "y", r: 2.6, ...paint }),
  ];
}

function seriesMarks(series: Series, axis: Axis): Plot.Markish[] {
  const { points, colour, mark } = series;
  if (mark === "dots" || mark === "circles") return dotMarks(series, axis);
  if (mark === "levels") {
    const shown = points.filter((point) => contains(axis, point.y));
    return [Plot.dot(shown, { x: "x", y: "y", symbol: LEVEL, stroke: colour, strokeWidth: 1.7 })];
  }
  // A zero on a logarithmic axis goes below the frame, where it is clipped.
  const y = (point: Point): number => (axis.isLog ? Math.max(point.y, axis.min / 10) : point.y);
  const strokeDasharray = mark === "dashes" ? DASHES : undefined;
  const line = Plot.line(points, { x: "x", y, stroke: colour, strokeWidth: 1.7, strokeDasharray, clip: true });
  if (mark !== "area") return [line];
  const fill = { fill: colour, fillOpacity: AREA_OPACITY, clip: true };
  return [Plot.areaY(points, { x: "x", y1: axis.min, y2: y, ...fill }), line];
}

/** The label starts from the frame's side, so that it stays inside however narrow the band is. */
function bandMarks({ x, y, bands = [] }: Frame): Plot.Markish[] {
  return bands.flatMap((band) => {
    const { min, max } = intersect(band, x);
    if (min >= max) return [];
    const place =
      min === x.min ? ({ frameAnchor: "top-left", dx: 10 } as const) : ({ frameAnchor: "top-right", dx: -10 } as const);
    return [
      Plot.rect([band], { x1: min, x2: max, y1: y.min, y2: y.max, fill: BAND.fill, fillOpacity: BAND.fillOpacity }),
      Plot.text([band.label], { ...place, dy: 6, fill: BAND.ink }),
    ];
  });
}

function xTicksOf({ x, width }: Frame): Ticks {
  const length = width - MARGIN.left - MARGIN.right;
  const ticks = ticksOf(x, length / TICK_ROOM.x);
  const isCrowded = !x.isLog && ticks.major.some((value) => ticks.format(value).length > 5);
  return isCrowded ? ticksOf(x, length / TICK_ROOM.longX) : ticks;
}

function axisMarks(frame: Frame, bottom: number): Plot.Markish[] {
  const x = xTicksOf(frame);
  const y = ticksOf(frame.y, Math.max(5, (frame.height - MARGIN.top - bottom) / TICK_ROOM.y));
  const major = { tickSize: -7, tickPadding: 14, label: null };
  const minor = { tickSize: -3.5, text: null, label: null };
  return [
    Plot.gridY(y.major, { stroke: GRID_COLOUR, strokeOpacity: 1 }),
    Plot.axisX(x.major, { ...major, text: frame.labelsX ? x.format : null, tickPadding: 16 }),
    Plot.axisY(y.major, { ...major, text: y.format }),
    Plot.axisX(x.minor, minor),
    Plot.axisY(y.minor, minor),
  ];
}

function textMarks({ x, y, label, labelsX }: Frame): Plot.Markish[] {
  const yLabel = { frameAnchor: "left", dx: 14 - MARGIN.left, rotate: -90, textAnchor: "middle" } as const;
  return [
    Plot.text([y.label], { ...yLabel, fontSize: 15 }),
    labelsX ? Plot.text([x.label], { frameAnchor: "bottom", dy: 44, fontSize: 15 }) : null,
    label ? Plot.text([label], { frameAnchor: "top", dy: 12, fontSize: 15, fontWeight: 600 }) : null,
  ];
}

export function drawFrame(frame: Frame, document: Document): Element {
  const scale = ({ min, max, isLog }: Axis): Plot.ScaleOptions => ({
    type: isLog ? "log" : "linear",
    domain: [min, max],
    axis: null,
  });
  const marginBottom = frame.labelsX ? MARGIN.bottom : MARGIN.top;
  return Plot.plot({
    document,
    width: frame.width,
    height: frame.height,
    marginLeft: MARGIN.left,
    marginRight: MARGIN.right,
    marginTop: MARGIN.top,
    marginBottom,
    x: scale(frame.x),
    y: scale(frame.y),
    marks: [
      bandMarks(frame),
      axisMarks(frame, marginBottom),
      frame.ruleAt === undefined ? null : Plot.ruleY([frame.ruleAt], { stroke: INK }),
      frame.series.map((series) => seriesMarks(series, frame.y)),
      Plot.frame({ stroke: INK }),
      textMarks(frame),
    ],
  });
}
