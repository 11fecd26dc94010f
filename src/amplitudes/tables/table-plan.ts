import { silentLogger } from "../../logger.js";
import { resolveNucleus } from "../../nucleus/nucleus.js";
import type { Interval } from "../../numerics/interval.js";
import type { Polarization } from "../../physics/particles.js";
import type { SettingValues } from "../../settings/declaration.js";
import { NUCLEAR_LAMBDA_MAX_ABS_T } from "../source.js";
import { binCount, binsToFill, gridOf, logVariablesOf, type TableGrid } from "./table-grid.js";
import { isLambda, processOf, requireTabulableMeson, type TableId, type TableKind } from "./table-id.js";

type Values = Readonly<SettingValues>;

export interface PlannedTable {
  readonly id: TableId;
  /** What follows the prefix in the file name. */
  readonly suffix: string;
}

/** Tables that share a grid, and are filled in one pass. */
export interface TablePlan {
  readonly grid: TableGrid;
  readonly fill: Interval;
  readonly tables: readonly PlannedTable[];
}

const LAMBDA_KINDS = ["lambdaReal", "lambdaSkew"] as const;

/** λ is smooth in t below the proton's dips. */
const LAMBDA_T_BINS = 26;

function nameOf(kind: TableKind, polarization: Polarization): string {
  const letter = polarization === "transverse" ? "T" : "L";
  if (kind === "meanSquare") return `${letter}2`;
  return { mean: "", variance: "Var", lambdaReal: "LambdaReal", lambdaSkew: "LambdaSkew" }[kind] + letter;
}

function plan(values: Values, kinds: readonly TableKind[], grid: TableGrid, fill: Interval, tag = ""): TablePlan {
  const polarizations: Polarization[] = values.UPC ? ["transverse"] : ["transverse", "longitudinal"];
  const part = fill.max - fill.min + 1 < binCount(grid) ? `_bins${fill.min}-${fill.max}` : "";
  const shared = { ...processOf(values), priority: values.priority, logVariables: logVariablesOf(grid) };
  const tables = kinds.flatMap((kind) =>
    polarizations.map((polarization) => ({
      id: { ...shared, kind, polarization, isLogContent: !isLambda(kind) },
      suffix: `${tag}_${nameOf(kind, polarization)}${part}.root`,
    })),
  );
  return { grid, fill, tables };
}

/** The tables of the target. */
export function planTables(values: Values): TablePlan {
  requireTabulableMeson(values.vectorMesonId);
  const grid = gridOf(values, resolveNucleus(values, silentLogger).radius);
  const moments: TableKind[] = values.modesToCalculate === 1 ? ["mean"] : ["mean", "meanSquare", "variance"];
  return plan(values, values.A === 1 ? [...moments, ...LAMBDA_KINDS] : moments, grid, binsToFill(values, grid));
}

/** With the tables of a nucleus go the proton's λ tables that their corrections need: whole, and with the first part. */
export function planTablesWithLambda(values: Values): TablePlan[] {
  const target = planTables(values);
  if (values.A === 1 || target.fill.min > 0) return [target];
  const { isUpc, range, bins } = target.grid;
  const { min, max } = range[range.length - 1];
  const absT = { min: Math.min(min, 0.8 * NUCLEAR_LAMBDA_MAX_ABS_T), max: Math.min(max, NUCLEAR_LAMBDA_MAX_ABS_T) };
  const grid = { isUpc, range: range.with(-1, absT), bins: bins.with(-1, LAMBDA_T_BINS) };
  const fill = { min: 0, max: binCount(grid) - 1 };
  return [target, plan({ ...values, A: 1 }, LAMBDA_KINDS, grid, fill, `_forA${values.A}`)];
}
