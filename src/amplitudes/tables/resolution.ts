import type { Logger } from "../../logger.js";
import { gaussPanels, linearSpace } from "../../numerics/quadrature.js";
import type { DiffractiveMode } from "../../physics/particles.js";
import { cornerOfSmallestXpom, VARIABLE_NAMES } from "./box.js";
import { Table } from "./table.js";
import { BINS_KEYS, binCount, type TableGrid } from "./table-grid.js";
import { variablesOf } from "./table-id.js";
import type { TablePlan } from "./table-plan.js";
import type { Tabulator } from "./tabulator.js";

const TOLERANCE = 0.02;
const POINTS_PER_STEP = 8;
/** Above this x_P the amplitude falls too steeply for any practical grid, and the model is not meant for it. */
const LARGEST_CHECKED_XPOM = 0.02;
const PEAK_CANDIDATES = 200;
const MAX_SUGGESTED_BINS = 5000;

/** One point of a quadrature along a line of the grid, between the bins `step` and `step + 1`. */
interface Sample {
  readonly step: number;
  readonly weight: number;
  readonly exact: Readonly<Record<DiffractiveMode, number>>;
  readonly read: Readonly<Record<DiffractiveMode, number>>;
}

/** A line of a plan's grid: along `axis`, in `bins` bins, through the point `anchor`. */
interface Line {
  readonly axis: number;
  readonly bins: number;
  readonly anchor: Float64Array;
}

/** Across the line, the grid is one narrow step from the anchor towards the inside. */
function gridAlong({ axis, bins, anchor }: Line, grid: TableGrid): TableGrid {
  const range = grid.range.map(({ min, max }, i) => {
    const near = (end: number): number => anchor[i] + 1e-3 * (end - anchor[i]);
    return i === axis ? { min, max } : { min: near(min), max: near(max) };
  });
  return { ...grid, range, bins: range.map((_, i) => (i === axis ? bins : 2)) };
}

/** Tabulates the line and reads it back, with the incoherent part as the total less the coherent one. */
function samplesAlong(line: Line, plan: TablePlan, tabulator: Tabulator): Sample[] {
  const { axis } = line;
  const grid = gridAlong(line, plan.grid);
  const tables = (["mean", "meanSquare"] as const).map((kind) => ({ id: { ...plan.tables[0].id, kind }, suffix: "" }));
  const { histograms } = tabulator.fill({ grid, fill: { min: 0, max: binCount(grid) - 1 }, tables });
  const [mean, meanSquare] = histograms.map((histogram) => new Table({ path: "", histogram }));
  const { nodes, weights } = gaussPanels(mean.axes[axis].centres, POINTS_PER_STEP);
  const point = line.anchor.slice();
  return Array.from(nodes).flatMap((node, i) => {
    point[axis] = node;
    tabulator.evaluate(point);
    if (axis < point.length - 1 && tabulator.point.xpom > LARGEST_CHECKED_XPOM) return [];
    mean.interpolate(point);
    meanSquare.interpolate(point);
    return {
      step: Math.floor(i / POINTS_PER_STEP),
      weight: weights[i],
      exact: { coherent: tabulator.transverse.mean ** 2, incoherent: tabulator.transverse.variance },
      read: { coherent: mean.value ** 2, incoherent: Math.max(0, meanSquare.value - mean.value ** 2) },
    };
  });
}

/** Errors count by their modulus, so that a poor grid cannot pass by luck. */
function relativeError(samples: readonly Sample[], mode: DiffractiveMode): number {
  const total = samples.reduce((sum, { weight, exact }) => sum + weight * exact[mode], 0);
  const error = samples.reduce((sum, { weight, exact, read }) => sum + weight * Math.abs(read[mode] - exact[mode]), 0);
  return total > 0 ? error / total : 0;
}

/** At the smallest x_P, and at the |t| of the largest amplitude: in a dip, a relative error would mean little. */
function anchorOf({ range }: TableGrid, tabulator: Tabulator): Float64Array {
  const { min, max } = range[range.length - 1];
  const corner = cornerOfSmallestXpom(range);
  const candidates = linearSpace(min, max, PEAK_CANDIDATES);
  const amplitudes = candidates.map((absT) => {
    tabulator.evaluate(corner.with(-1, absT));
    return Math.abs(tabulator.transverse.mean);
  });
  return corner.with(-1, candidates[amplitudes.indexOf(Math.max(...amplitudes))]);
}

/** A run integrates over t, but may sit in any one step of the other variables. */
function errorAlong(line: Line, plan: TablePlan, tabulator: Tabulator): number {
  const samples = samplesAlong(line, plan, tabulator);
  if (line.axis === line.anchor.length - 1) {
    return Math.max(relativeError(samples, "coherent"), relativeError(samples, "incoherent"));
  }
  const steps = Array.from({ length: line.bins - 1 }, (): Sample[] => []);
  for (const sample of samples) steps[sample.step].push(sample);
  return steps.reduce((worst, step) => Math.max(worst, relativeError(step, "coherent")), 0);
}

/** Warns of each axis along which the plan's tables would be read back more than 2% off. */
export function checkResolution(plan: TablePlan, tabulator: Tabulator, logger: Logger): void {
  const anchor = anchorOf(plan.grid, tabulator);
  for (const [axis, variable] of variablesOf(plan.grid.isUpc).entries()) {
    const bins = plan.grid.bins[axis];
    const error = errorAlong({ axis, bins, anchor }, plan, tabulator);
    if (error <= TOLERANCE) continue;
    let enough = bins;
    do enough = Math.ceil(1.25 * enough);
    while (
      enough < MAX_SUGGESTED_BINS &&
      errorAlong({ axis, bins: enough, anchor }, plan, tabulator) > 0.75 * TOLERANCE
    );
    const key = BINS_KEYS[variable];
    const problem =
      variable === "absT"
        ? "The t grid is too coarse for the diffractive dips"
        : `There are too few bins in ${VARIABLE_NAMES[variable]}`;
    logger.warning(
      `${problem}: with ${key} = ${bins}, cross sections are read back up to ${(100 * error).toFixed(1)}% off. Use ${key} = ${enough} or more.`,
    );
  }
}
