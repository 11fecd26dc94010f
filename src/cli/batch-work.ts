import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { SartreError } from "../errors.js";
import { checkSbatchOptions } from "../node/batch/arrays.js";
import { openBatch } from "../node/batch/creation.js";
import { readPlan } from "../node/batch/folder.js";
import type { JobEnvironment } from "../node/batch/job-script.js";
import type { BatchPlan } from "../node/batch/plan.js";
import { submitMissing } from "../node/batch/submission.js";
import { withFileSource } from "../node/file-source.js";
import { extensionOf, outputTypes, typeByOption } from "../node/file-types.js";
import { giveWay } from "../node/give-way.js";
import { cacheFolder } from "../node/kernel-cache.js";
import { MAX_RUNCARD_BYTES } from "../settings/setting.js";
import { settingsFromArguments } from "./arguments.js";
import { type Computation, type ComputationOptions, compute, prepare } from "./computation.js";
import { checkEventOutputs, type EventOutput } from "./event-outputs.js";
import { runSummaryText } from "./summary.js";

const SHARD_NAMES = "shard-*.";

export interface BatchOptions extends ComputationOptions {
  readonly jobs?: number;
  readonly dir: string;
  readonly format?: readonly string[];
  readonly maxRunning?: number;
  readonly dryRun?: boolean;
  readonly resubmit?: string;
}

interface Words {
  readonly settings: readonly string[];
  readonly sbatchOptions: readonly string[];
}

/** Commander drops the "--", but lets a word with a leading dash through only after it. */
function splitWords(words: readonly string[]): Words {
  const start = words.findIndex((word) => word.startsWith("-"));
  if (start < 0) return { settings: words, sbatchOptions: [] };
  return { settings: words.slice(0, start), sbatchOptions: words.slice(start) };
}

function shardOutputs(formats: readonly string[] | undefined, rootfile = "shard.hepmc3"): EventOutput[] {
  const named = formats?.map((format) => ({ name: `.${format}`, type: typeByOption(format) })) ?? [
    { name: rootfile, type: outputTypes([rootfile])[0] },
  ];
  return named.map(({ name, type }) => ({ path: SHARD_NAMES + extensionOf(type, name).slice(1), type }));
}

/** Undefined when there is none, or it is missing: initialising the run then says why. */
function parameterBytes(path: string | undefined): Uint8Array | undefined {
  if (path === undefined || !existsSync(path)) return undefined;
  return withFileSource(path, (source) => source.read(0, MAX_RUNCARD_BYTES + 1));
}

/** Absolute paths, since a shard runs in another folder and perhaps with another environment. */
function jobEnvironment(): JobEnvironment {
  const { SARTRE_DIR } = process.env;
  return {
    command: [process.execPath, fileURLToPath(new URL("sartre.js", import.meta.url))],
    variables: { SARTRE_DIR: SARTRE_DIR ? resolve(SARTRE_DIR) : "", SARTRE_CACHE: resolve(cacheFolder()) },
  };
}

async function requestedPlan(words: Words, options: BatchOptions, computation: Computation): Promise<BatchPlan> {
  const { jobs, dir, format, maxRunning } = options;
  const { logger } = computation;
  if (jobs === undefined) throw new SartreError("Give the number of shards with --jobs, or a folder with --resubmit.");
  const settings = settingsFromArguments(words.settings, logger);
  const values = settings.values();
  const outputs = shardOutputs(format, values.rootfile);
  await checkEventOutputs(outputs, settings, logger);
  const extensions = [...new Set(outputs.map(({ path }) => path.slice(SHARD_NAMES.length)))];
  const parameters = parameterBytes(values.parameterFile);
  const { sbatchOptions } = words;
  return openBatch(
    { values, parameters, folder: dir, jobs, extensions, sbatchOptions, maxRunning, environment: jobEnvironment() },
    async () => {
      const { info } = await prepare(settings, computation);
      logger.print(runSummaryText(info));
      return info;
    },
    logger,
  );
}

function storedPlan(folder: string, words: Words, maxRunning: number | undefined): BatchPlan {
  if (words.settings.length > 0) {
    throw new SartreError(`--resubmit uses the stored settings, so leave out "${words.settings[0]}".`);
  }
  const plan = readPlan(folder);
  if (!plan) throw new SartreError(`There is no batch in ${folder}.`);
  // Of two values for one option, sbatch takes the later.
  const sbatchOptions = [...plan.sbatchOptions, ...words.sbatchOptions];
  return { ...plan, sbatchOptions, maxRunning: maxRunning ?? plan.maxRunning };
}

/** The work of `sartre batch`. */
export async function batch(given: readonly string[], options: BatchOptions): Promise<void> {
  const words = splitWords(given);
  checkSbatchOptions(words.sbatchOptions);
  await compute(options, async (computation) => {
    const { resubmit, maxRunning, dryRun = false } = options;
    const plan =
      resubmit === undefined
        ? await requestedPlan(words, options, computation)
        : storedPlan(resubmit, words, maxRunning);
    await giveWay(computation.signal);
    submitMissing(plan, dryRun, computation.logger);
  });
}
