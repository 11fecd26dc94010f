import { randomUUID } from "node:crypto";
import { resolve } from "node:path";
import { SartreError } from "../../errors.js";
import { MAX_EVENT_NUMBER } from "../../formats/event-format.js";
import type { RunInfo } from "../../generator/run-info.js";
import type { Logger } from "../../logger.js";
import type { SettingValues } from "../../settings/declaration.js";
import { toRuncard } from "../../settings/runcard-writer.js";
import { VERSION } from "../../version.js";
import { checkFree, createFolder, readPlan, savePlan } from "./folder.js";
import { type JobEnvironment, jobScript } from "./job-script.js";
import type { BatchPlan } from "./plan.js";

export interface BatchRequest
  extends Pick<BatchPlan, "folder" | "jobs" | "extensions" | "sbatchOptions" | "maxRunning"> {
  readonly values: Readonly<SettingValues>;
  readonly environment: JobEnvironment;
}

const MAX_EVENTS = MAX_EVENT_NUMBER + 1;

function newPlan({ values, environment, ...request }: BatchRequest, logger: Logger): BatchPlan {
  const events = values.numberOfEvents;
  if (events === 0) throw new SartreError("numberOfEvents is 0, so there is nothing to submit.");
  if (events > MAX_EVENTS) {
    throw new SartreError(
      `numberOfEvents is ${events}, but the files of one run hold ${MAX_EVENTS}. Use several seeds.`,
    );
  }
  if (request.jobs > events) logger.notice(`${events} events need only ${events} jobs, not ${request.jobs}.`);
  return {
    ...request,
    id: randomUUID().slice(0, 8),
    version: VERSION,
    folder: resolve(request.folder),
    request: toRuncard(values),
    events,
    jobs: Math.min(request.jobs, events),
  };
}

function continued(stored: BatchPlan, wanted: BatchPlan, logger: Logger): BatchPlan {
  const parts = { request: "other settings", jobs: "another number of jobs", extensions: "other formats" } as const;
  for (const part of Object.keys(parts) as (keyof typeof parts)[]) {
    if (String(stored[part]) === String(wanted[part])) continue;
    throw new SartreError(`${wanted.folder} holds a batch with ${parts[part]}. Choose another --dir.`);
  }
  logger.notice(
    `${wanted.folder} holds this batch already; it goes on with its seed. For new events, choose another --dir.`,
  );
  const plan = { ...stored, sbatchOptions: wanted.sbatchOptions, maxRunning: wanted.maxRunning };
  savePlan(plan);
  return plan;
}

/** Writes the folder of a new batch, or finds that of the same one. `prepare` initialises the run, once. */
export async function openBatch(
  request: BatchRequest,
  prepare: () => Promise<RunInfo>,
  logger: Logger,
): Promise<BatchPlan> {
  const plan = newPlan(request, logger);
  const stored = readPlan(plan.folder);
  if (stored) return continued(stored, plan, logger);
  checkFree(plan.folder);
  const { settings, amplitudeSource } = await prepare();
  // Left at auto, a node that cannot see the tables would compute other amplitudes.
  const runcard = toRuncard({ ...request.values, seed: settings.seed, amplitudeSource });
  createFolder(plan, runcard, jobScript(plan, request.environment));
  return plan;
}
