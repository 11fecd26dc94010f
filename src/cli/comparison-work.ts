import type { KernelSpec, TargetKernel } from "../amplitudes/kernel/spec.js";
import { fittedModel } from "../dipole/fitted-model.js";
import { chosenParameterFile, GF26, modelParameters } from "../dipole/model-choice.js";
import { readParameterFile } from "../dipole/parameter-file.js";
import { usesHotSpots } from "../dipole/parameters.js";
import { SartreError } from "../errors.js";
import type { Comparison } from "../fit/comparison.js";
import { comparisonJson, comparisonText } from "../fit/comparison-text.js";
import { type ParameterWithError, parameterFileText, parametersText, withErrors } from "../fit/fit-text.js";
import { freeParameters, globalFit } from "../fit/global-fit.js";
import { Predictor } from "../fit/predictor.js";
import { startInParallel } from "../generator/amplitude-plan.js";
import type { Platform, StartOptions } from "../generator/platform.js";
import { located } from "../generator/prepare.js";
import { giveWay } from "../node/give-way.js";
import { measurementFiles, readMeasurements } from "../node/measurement-files.js";
import { OutputSet } from "../node/output-set.js";
import { nodePlatform } from "../node/platform.js";
import { openPage } from "../node/report-file.js";
import { commandLogger } from "../node/standard-output.js";
import { defaultValues, type SettingValues } from "../settings/declaration.js";
import { plainSettingsFromArguments, runcardOf } from "./arguments.js";
import type { ComparisonOptions } from "./compare.js";
import type { Computation } from "./computation.js";
import type { FitOptions } from "./fit.js";

type WritePage = (comparison: Comparison, title: string, parameters?: ParameterWithError[]) => Promise<void>;

function openComparisonPage(path: string | undefined, outputs: OutputSet): WritePage | undefined {
  if (path === undefined) return undefined;
  const file = openPage(path, outputs, "the report");
  return async (comparison, title, parameters) => {
    const { renderComparison } = await import("../report/comparison/page.js");
    file.write(Buffer.from(renderComparison(comparison, { title, parameters })));
  };
}

function modelName(values: SettingValues): string {
  const { dipoleModel, dipoleModelParameterSet, parameterFile } = values;
  return `${dipoleModel} ${parameterFile ?? dipoleModelParameterSet}${usesHotSpots(values) ? " with hot spots" : ""}`;
}

/** The work of `sartre compare`. */
export async function compare(
  words: readonly string[],
  options: ComparisonOptions,
  computation: Computation,
): Promise<void> {
  const { logger, signal } = computation;
  const settings = plainSettingsFromArguments(words, logger);
  const values = settings.values();
  const files = measurementFiles(options.data ?? []);
  const outputs = new OutputSet([...files, runcardOf(words) ?? [], values.parameterFile ?? []].flat(), signal, logger);
  try {
    if (values.amplitudeSource === "tables")
      throw new SartreError("compare computes its amplitudes, and cannot take them from tables.", {
        keys: ["amplitudeSource"],
      });
    const writePage = openComparisonPage(options.report, outputs);
    const parameters = modelParameters(values, nodePlatform.readFile, logger);
    const predictor = new Predictor(values, readMeasurements(files), logger);
    const comparison = await startInParallel(predictor.compare(parameters), nodePlatform, computation);
    if (writePage) {
      const { fitted } = parameters;
      const shown = fitted && withErrors({ ...chosenParameterFile(values, nodePlatform.readFile), parameters: fitted });
      await writePage(comparison, modelName(values), shown);
    }
    await outputs.commit();
    commandLogger.print(
      options.json ? comparisonJson(comparison) : `${modelName(values)}\n${comparisonText(comparison)}`,
    );
  } catch (error) {
    throw located(error, settings);
  } finally {
    outputs.close();
  }
}

/** A fit's kernels are of no later use, so they stay out of the cache; and a proton's is done before a thread would start. */
function fittingPlatform(): Platform {
  const kernels = new Map<string, TargetKernel>();
  return {
    ...nodePlatform,
    loadKernel: (spec: KernelSpec) => kernels.get(JSON.stringify(spec)),
    saveKernel: (kernel: TargetKernel) => void kernels.set(JSON.stringify(kernel.spec), kernel),
    computeKernelInParallel: async (spec: KernelSpec, options: StartOptions) =>
      spec.A === 1 ? nodePlatform.computeKernel(spec) : nodePlatform.computeKernelInParallel(spec, options),
  };
}

/** The work of `sartre fit`. */
export async function refit(options: FitOptions, { logger, signal, threads }: Computation): Promise<void> {
  const free = freeParameters(options.fix ?? [], options.free ?? []);
  const start = options.start === undefined ? GF26 : readParameterFile(options.start, nodePlatform.readFile);
  const files = measurementFiles(options.data ?? []);
  const outputs = new OutputSet([...files, options.start ?? []].flat(), signal, logger);
  try {
    if (!/\.json$/i.test(options.output))
      throw new SartreError(`cannot write the parameters to "${options.output}": its name must end in .json`);
    const file = outputs.openFile(options.output, "model parameter");
    const writePage = openComparisonPage(options.report, outputs);
    const predictor = new Predictor({ ...defaultValues(), hasSubstructure: true }, readMeasurements(files), logger);
    const platform = fittingPlatform();
    const result = await globalFit({
      start: start.parameters,
      free,
      async compare(parameters) {
        await giveWay(signal);
        return startInParallel(predictor.compare(fittedModel(parameters)), platform, { logger, signal, threads });
      },
      onStep: (step, chi2) => console.error(`Step ${step}: χ² = ${chi2.toFixed(2)}`),
      logger,
    });
    file.write(Buffer.from(parameterFileText(result)));
    await writePage?.(result.comparison, `The fit in ${options.output}`, withErrors(result));
    await outputs.commit();
    logger.print(
      `${comparisonText(result.comparison)}\n\n${parametersText(result)}\n\nWrote the parameters to ${options.output}.`,
    );
  } finally {
    outputs.close();
  }
}
