import { type Interval, intersect } from "../../numerics/interval.js";
import { rounded } from "../../numerics/rounding.js";
import type { TableVariable } from "./table-id.js";

/** One interval for each axis of a table. No variable of a table is negative. */
export type Box = readonly Interval[];

/** Some tables have axes made in single precision, so ends that agree this well count as the same. */
const END_TOLERANCE = 1e-6;

export function withTolerance({ min, max }: Interval): Interval {
  return { min: min * (1 - END_TOLERANCE), max: max * (1 + END_TOLERANCE) };
}

export function commonBox(a: Box, b: Box): Box {
  return a.map((interval, axis) => intersect(interval, b[axis]));
}

export function isEmptyBox(box: Box): boolean {
  return box.some(({ min, max }) => !(min < max));
}

export function boundingBox(boxes: readonly Box[]): Box {
  return boxes.reduce((a, b) =>
    a.map(({ min, max }, axis) => ({ min: Math.min(min, b[axis].min), max: Math.max(max, b[axis].max) })),
  );
}

/** The largest W², and the least of every other variable. */
export function cornerOfSmallestXpom(box: Box): Float64Array {
  return Float64Array.from(box, ({ min, max }, axis) => (axis === 1 && box.length === 3 ? max : min));
}

/** What is left of `box` outside `cut`, as disjoint boxes. */
function subtract(box: Box, cut: Box): Box[] {
  const inner = commonBox(box, cut);
  if (isEmptyBox(inner)) return [box];
  return box
    .flatMap(({ min, max }, axis) =>
      [
        { min, max: inner[axis].min },
        { min: inner[axis].max, max },
      ].map((side) => [...inner.slice(0, axis), side, ...box.slice(axis + 1)]),
    )
    .filter((part) => !isEmptyBox(part));
}

/** A part of `box` that none of `covers` reaches, if there is one. */
export function findHole(box: Box, covers: readonly Box[]): Box | undefined {
  let holes = [box];
  for (const cover of covers) holes = holes.flatMap((hole) => subtract(hole, cover.map(withTolerance)));
  return holes[0];
}

export const VARIABLE_NAMES: Readonly<Record<TableVariable, string>> = { Q2: "Q²", W2: "W²", xpom: "x_P", absT: "|t|" };

/** With W in place of W², as in a runcard. */
export function describeBox(box: Box, variables: readonly TableVariable[]): string {
  const parts = box.map(({ min, max }, axis) => {
    const variable = variables[axis];
    if (variable === "W2") return `${rounded(Math.sqrt(min))} < W < ${rounded(Math.sqrt(max))} GeV`;
    return `${rounded(min)} < ${VARIABLE_NAMES[variable]} < ${rounded(max)}${variable === "xpom" ? "" : " GeV²"}`;
  });
  return parts.join(", ");
}
