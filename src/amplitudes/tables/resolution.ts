import type { Logger } from "../../logger.js";
import { gaussPanels } from "../../numerics/quadrature.js";
import { cornerOfSmallestXpom, VARIABLE_NAMES } from "./box.js";
import { Table } from "./table.js";
import { BINS_KEYS, binCount } from "./table-grid.js";
import { variablesOf } from "./table-id.js";
import type { TablePlan } from "./table-plan.js";
import type { Tabulator } from "./tabulator.js";

const TOLERANCE = 0.02;
const POINTS_PER_BIN = 8;
/** Above this x_P the amplitude falls too steeply for any practical grid, and the model is not meant for it. */
const LARGEST_CHECKED_XPOM = 0.02;
const MAX_SUGGESTED_BINS = 5000;

/** The integrals over one step of the grid of a cross section, and of the modulus of its error in the table. */
interface Step {
  exact: number;
  error: number;
}

/** Tabulates one line of the grid, reads it back between its nodes, and compares the coherent cross section. */
function stepsAlong(axis: number, bins: number, { grid, tables }: TablePlan, tabulator: Tabulator): Step[] {
  const line = { ...grid, bins: grid.bins.map((_, i) => (i === axis ? bins : 2)) };
  const plan = { grid: line, fill: { min: 0, max: binCount(line) - 1 }, tables: tables.slice(0, 1) };
  const table = new Table({ path: "", histogram: tabulator.fill(plan).histograms[0] });
  const { nodes, weights } = gaussPanels(table.axes[axis].centres, POINTS_PER_BIN);
  const steps = Array.from({ length: bins - 1 }, () => ({ exact: 0, error: 0 }));
  const point = cornerOfSmallestXpom(grid.range);
  for (const [i, node] of nodes.entries()) {
    point[axis] = node;
    tabulator.evaluate(point);
    if (axis < point.length - 1 && tabulator.point.xpom > LARGEST_CHECKED_XPOM) continue;
    table.interpolate(point);
    const exact = tabulator.transverse.mean ** 2;
    const step = steps[Math.floor(i / POINTS_PER_BIN)];
    step.exact += weights[i] * exact;
    step.error += weights[i] * Math.abs(table.value ** 2 - exact);
  }
  return steps.filter(({ exact }) => exact > 0);
}

/** Runs integrate over t, but may sit in any one step of the other variables. */
function errorAlong(axis: number, bins: number, plan: TablePlan, tabulator: Tabulator): number {
  const steps = stepsAlong(axis, bins, plan, tabulator);
  if (axis < plan.grid.bins.length - 1)
    return steps.reduce((worst, { exact, error }) => Math.max(worst, error / exact), 0);
  const total = (key: keyof Step): number => steps.reduce((sum, step) => sum + step[key], 0);
  return steps.length > 0 ? total("error") / total("exact") : 0;
}

/** Warns of each axis along which the plan's tables would be read back more than 2% off. */
export function checkResolution(plan: TablePlan, tabulator: Tabulator, logger: Logger): void {
  for (const [axis, variable] of variablesOf(plan.grid.isUpc).entries()) {
    const bins = plan.grid.bins[axis];
    const error = errorAlong(axis, bins, plan, tabulator);
    if (error <= TOLERANCE) continue;
    let enough = bins;
    do enough = Math.ceil(1.25 * enough);
    while (enough < MAX_SUGGESTED_BINS && errorAlong(axis, enough, plan, tabulator) > 0.6 * TOLERANCE);
    const key = BINS_KEYS[variable];
    const problem =
      variable === "absT"
        ? `The t grid is too coarse for the diffractive dips: with ${key} = ${bins}, the coherent cross section is read back about`
        : `With ${key} = ${bins}, interpolation in ${VARIABLE_NAMES[variable]} puts the cross section up to`;
    logger.warning(`${problem} ${(100 * error).toFixed(1)}% off. Use ${key} = ${enough} or more.`);
  }
}
