import { basename, dirname, isAbsolute, join } from "node:path";
import { ComputedSource } from "../amplitudes/computed-source.js";
import { COMPUTED_COVERAGE } from "../amplitudes/coverage.js";
import { describeBox } from "../amplitudes/tables/box.js";
import { checkResolution } from "../amplitudes/tables/resolution.js";
import { standardSet } from "../amplitudes/tables/standard-set.js";
import type { StoredTable } from "../amplitudes/tables/table.js";
import { describeProcess, processOf, unrecordedKeys, variablesOf } from "../amplitudes/tables/table-id.js";
import {
  type PlannedTable,
  planTables,
  planTablesWithLambda,
  type TablePlan,
} from "../amplitudes/tables/table-plan.js";
import { rangeToCompute, Tabulator } from "../amplitudes/tables/tabulator.js";
import type { StartOptions } from "../generator/platform.js";
import { located, prepareAmplitudeModel } from "../generator/prepare.js";
import type { Logger } from "../logger.js";
import { MESONS } from "../physics/particles.js";
import type { SettingValues } from "../settings/declaration.js";
import type { EventGeneratorSettings } from "../settings/settings.js";
import { nodePlatform } from "./platform.js";
import { tableFolder } from "./table-store.js";
import { createFolderOf, refuseToOverwrite, type WriteOptions, writeTables } from "./table-writer.js";

type Values = Readonly<SettingValues>;

export interface GenerationOptions extends WriteOptions, Omit<StartOptions, "signal"> {
  /** The folder that will work as $SARTRE_DIR. */
  readonly output: string;
  readonly standardSet: boolean;
  readonly logger: Logger;
}

/** The tables of one target, model and meson. */
interface Job {
  readonly values: Values;
  readonly plans: readonly TablePlan[];
  readonly range: ReturnType<typeof rangeToCompute>;
}

function jobOf(values: Values, plans: readonly TablePlan[]): Job {
  return { values, plans, range: rangeToCompute(plans, MESONS[values.vectorMesonId].mass) };
}

/** A folder in `rootfile` moves the whole scheme of folders. */
function pathOf({ id, suffix }: PlannedTable, values: Values, output: string): string {
  const prefix = values.rootfile || `${values.UPC ? "UPC" : "EIC"}-${values.dipoleModelParameterSet}`;
  const sartreDir = isAbsolute(prefix) ? dirname(prefix) : join(output, dirname(prefix));
  return join(tableFolder(sartreDir, id), basename(prefix, ".root") + suffix);
}

function describeJob({ values, plans: [{ grid }] }: Job): string {
  const range = describeBox(grid.range, variablesOf(grid.isUpc));
  return `${describeProcess(processOf(values))}: ${grid.bins.join(" × ")} bins over ${range}`;
}

async function computeTables({ values, plans, range }: Job, options: GenerationOptions): Promise<StoredTable[]> {
  const { logger, output } = options;
  const model = await prepareAmplitudeModel({ ...values, diffractiveMode: "both" }, nodePlatform, options);
  const tabulator = new Tabulator(new ComputedSource(model, range), model.meson.mass);
  checkResolution(plans[0], tabulator, logger);
  return plans.flatMap((plan) => {
    const { histograms, binsBeyond } = tabulator.fill(plan);
    if (binsBeyond > 0 && plan === plans[0]) {
      const largest = COMPUTED_COVERAGE.xpom.max;
      logger.notice(`${binsBeyond} bins lie at x_P > ${largest}, where no amplitude is computed; they hold zero.`);
    }
    return plan.tables.map((table, i) => ({ path: pathOf(table, values, output), histogram: histograms[i] }));
  });
}

/** Every check comes before the first calculation. */
async function runJobs(values: Values, options: GenerationOptions): Promise<void> {
  const { logger, output } = options;
  const jobs = options.standardSet
    ? standardSet(values).map((member) => jobOf(member, [planTables(member)]))
    : [jobOf(values, planTablesWithLambda(values))];
  const paths = jobs.flatMap(({ plans }) =>
    plans.flatMap(({ tables }) => tables.map((table) => pathOf(table, values, output))),
  );
  if (!options.force) refuseToOverwrite(paths);
  for (const path of paths) createFolderOf(path);
  const unrecorded = unrecordedKeys(values).join(", ");
  if (unrecorded) logger.notice(`Tables do not record ${unrecorded}: keep these in a SARTRE_DIR of their own.`);
  for (const job of jobs) {
    logger.notice(`Tabulating ${describeJob(job)}.`);
    const tables = await computeTables(job, options);
    await writeTables(tables, options);
    for (const { path } of tables) logger.print(path);
  }
}

/** Computes and writes tables, and prints their paths. */
export async function generateTables(settings: EventGeneratorSettings, options: GenerationOptions): Promise<void> {
  try {
    await runJobs(settings.values(), options);
  } catch (error) {
    throw located(error, settings);
  }
}
