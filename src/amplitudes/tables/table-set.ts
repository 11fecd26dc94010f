import { SartreError } from "../../errors.js";
import type { Logger } from "../../logger.js";
import { SETTINGS, type SettingValues } from "../../settings/declaration.js";
import { describeBox } from "./box.js";
import { type StoredTable, Table } from "./table.js";
import { countFlaws } from "./table-content.js";
import { describeProcess, isLambda, KIND_NAMES, processOf, variablesOf } from "./table-id.js";
import { findUnmetNeed, type Need, needsOf, secondKindOf, shrinkingRanges, spanOf } from "./table-needs.js";
import {
  findMismatch,
  originOf,
  protonOrigin,
  structureKeys,
  type TableOrigin,
  unrecordedKeys,
} from "./table-origin.js";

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

const subjectOf = (values: Values): string => `The tables for ${describeProcess(processOf(values))}`;
const holdsTarget = ({ id }: Table, values: Values): boolean => id.A === values.A && !isLambda(id.kind);

/** The refusal of `amplitudeSource = tables`. It names what else the settings ask for. */
export function noUsableTables(values: Values, reason: string, ...causes: string[]): SartreError {
  const asked = structureKeys(values);
  const wishes = asked.map((key) => `${key} = ${values[key] ?? true}`).join(" and ");
  return new SartreError(`amplitudeSource is tables${wishes && `, with ${wishes}`}, but ${reason}.`, {
    keys: [...new Set(["amplitudeSource", ...asked, ...causes.filter((key) => key in SETTINGS)])],
  });
}

/** Leaves out the tables that were made with other physics. */
function ofThisOrigin(tables: readonly Table[], values: Values, wanted: TableOrigin, logger: Logger): Table[] {
  const others = tables.flatMap((table) => {
    const mismatch = findMismatch(table.origin, table.id.A === 1 ? protonOrigin(wanted) : wanted);
    return mismatch ? { table, ...mismatch } : [];
  });
  if (others.length === 0) return [...tables];
  const kept = tables.filter((table) => !others.some((other) => other.table === table));
  const lost = others.find(({ table }) => holdsTarget(table, values));
  if (lost && values.amplitudeSource === "tables" && !kept.some((table) => holdsTarget(table, values))) {
    throw noUsableTables(values, `the tables, such as ${lost.table.path}, ${lost.text}`, lost.key);
  }
  const { table, text } = lost ?? others[0];
  logger.notice(`Skipped ${others.length} tables of other physics: some, such as ${table.path}, ${text}.`);
  return kept;
}

/** Where the settings give what an id does not tell, a table with no record is used only when the user insists. */
function trusted(tables: readonly Table[], values: Values, logger: Logger): readonly Table[] {
  const keys = unrecordedKeys(values);
  const isInDoubt = ({ id, origin }: Table): boolean =>
    !origin && keys.some((key) => id.A > 1 || key === "dipoleModelCustomParameters");
  if (!tables.some(isInDoubt)) return tables;
  const [subject, names] = [subjectOf(values), keys.join(", ")];
  if (values.amplitudeSource === "tables") {
    logger.warning(`${subject} do not record ${names}: the amplitudes are what the tables were made with.`);
    return tables;
  }
  logger.notice(`${subject} that do not record ${names} are not used. Set amplitudeSource = tables to use them.`);
  return tables.filter((table) => !isInDoubt(table));
}

/**
 * The tables that serve the run. Undefined when none match it, or, with a notice, when those that match fall short.
 * @param readFile for the run's parameter file
 */
export function selectTables(
  stored: readonly StoredTable[],
  values: Values,
  logger: Logger,
  readFile?: (path: string) => Uint8Array,
): TableSet | undefined {
  const all = stored.map((table) => new Table(table));
  const ofProcess = ofThisProcess(all, values, logger);
  if (!ofProcess.some((table) => holdsTarget(table, values))) return undefined;
  const matching = trusted(ofThisOrigin(ofProcess, values, originOf(values, readFile), logger), values, logger);
  if (!matching.some((table) => holdsTarget(table, values))) return undefined;
  const tables = whole(
    matching.filter((table) => isRead(table, values)),
    logger,
  );
  const shortfall = findShortfall(tables, values);
  if (shortfall) {
    logger.notice(`${subjectOf(values)} cannot be used: ${shortfall}.`);
    return undefined;
  }
  const span = describeBox(spanOf(needsOf(tables, values)), variablesOf(values.UPC));
  logger.notice(`${subjectOf(values)} cover ${span}.`);
  return { tables: tables.map(({ path, histogram }) => ({ path, histogram })) };
}
