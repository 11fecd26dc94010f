import { SartreError } from "../../errors.js";
import type { Logger } from "../../logger.js";
import type { SettingValues } from "../../settings/declaration.js";
import { describeBox } from "./box.js";
import { type StoredTable, Table } from "./table.js";
import { countFlaws } from "./table-content.js";
import { describeProcess, isLambda, KIND_NAMES, processOf, unrecordedKeys, variablesOf } from "./table-id.js";
import { findUnmetNeed, type Need, needsOf, secondKindOf, shrinkingRanges, spanOf } from "./table-needs.js";

export type { StoredTable };

/** The tables that a run reads, as plain data: those of its target, and the proton's for λ. */
export interface TableSet {
  readonly tables: readonly StoredTable[];
}

type Values = Readonly<SettingValues>;

function isRead({ id }: Table, values: Values): boolean {
  if (isLambda(id.kind)) return id.A === 1;
  return id.kind === "mean" || (id.A === values.A && id.kind === secondKindOf(values));
}

/** The tables of the run's target and of the proton. The others get one notice. */
function ofThisProcess(tables: readonly Table[], values: Values, logger: Logger): Table[] {
  const run = processOf(values);
  const wanted = [describeProcess(run), describeProcess({ ...run, A: 1 })];
  const others = tables.map(({ id }) => describeProcess(id)).filter((process) => !wanted.includes(process));
  if (others.length > 0) {
    const counts = [...new Set(others)].map((name) => `${others.filter((other) => other === name).length} of ${name}`);
    logger.notice(`Skipped tables that are not for ${wanted[0]}: ${counts.join(", ")}.`);
  }
  return tables.filter(({ id }) => wanted.includes(describeProcess(id)));
}

/** Leaves out the parts of tables, and speaks up about bins that hold no proper value. */
function whole(tables: readonly Table[], logger: Logger): Table[] {
  const parts: Table[] = [];
  for (const table of tables) {
    const { path, id, histogram } = table;
    const { unfilled, untouched, notNumbers, overflows } = countFlaws(histogram.contents, id.isLogContent);
    if (unfilled > 0) parts.push(table);
    if (unfilled > 0 || isLambda(id.kind)) continue;
    if (overflows > 0) throw new SartreError(`${path} is damaged: ${overflows} of its bins are infinite.`);
    if (notNumbers > 0) logger.warning(`${path}: ${notNumbers} bins are not numbers, and are taken as zero.`);
    if (untouched > 0) {
      logger.warning(
        `${path}: ${untouched} bins are exactly 1, as the unfilled bins of a part are. Join parts with "sartre table merge".`,
      );
    }
  }
  if (parts.length > 0) {
    logger.notice(
      `Skipped ${parts.length} partly filled tables, such as ${parts[0].path}. Join parts with "sartre table merge".`,
    );
  }
  return tables.filter((table) => !parts.includes(table));
}

function describeNeed({ kind, polarization }: Need): string {
  return `${polarization} ${KIND_NAMES[kind]}`;
}

/** Why the tables cannot serve the run, if they cannot. */
function findShortfall(tables: readonly Table[], values: Values): string | undefined {
  const needs = needsOf(tables, values);
  const missing = needs.filter(({ ranges }) => ranges.length === 0);
  if (missing.length > 0) {
    const setType = missing.some(({ kind }) => kind !== "mean") ? ` (tableSetType is ${values.tableSetType})` : "";
    return `there is no table of the ${missing.map(describeNeed).join(", nor of the ")}${setType}`;
  }
  const variables = variablesOf(values.UPC);
  const range = shrinkingRanges(needs, values).at(-1);
  if (!range) return `their common range, ${describeBox(spanOf(needs), variables)}, has nothing within the limits`;
  const unmet = findUnmetNeed(needs, range);
  return (
    unmet &&
    `the ${describeNeed(unmet.need)} has a hole at ${describeBox(unmet.hole, variables)}; set limits that avoid it`
  );
}

/** The tables that serve the run. Undefined when none match it, or, with a notice, when those that match fall short. */
export function selectTables(stored: readonly StoredTable[], values: Values, logger: Logger): TableSet | undefined {
  const matching = ofThisProcess(
    stored.map((table) => new Table(table)),
    values,
    logger,
  );
  if (!matching.some(({ id }) => id.A === values.A && !isLambda(id.kind))) return undefined;
  const subject = `The tables for ${describeProcess(processOf(values))}`;
  const unrecorded = unrecordedKeys(values).join(", ");
  if (unrecorded && values.amplitudeSource !== "tables") {
    logger.notice(
      `${subject} are not used, since tables do not record ${unrecorded}. Set amplitudeSource = tables to use them.`,
    );
    return undefined;
  }
  const tables = whole(
    matching.filter((table) => isRead(table, values)),
    logger,
  );
  const shortfall = findShortfall(tables, values);
  if (shortfall) {
    logger.notice(`${subject} cannot be used: ${shortfall}.`);
    return undefined;
  }
  if (unrecorded)
    logger.warning(`${subject} do not record ${unrecorded}: the amplitudes are what the tables were made with.`);
  logger.notice(`${subject} cover ${describeBox(spanOf(needsOf(tables, values)), variablesOf(values.UPC))}.`);
  return { tables: tables.map(({ path, histogram }) => ({ path, histogram })) };
}
