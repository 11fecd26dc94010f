import {
  FIT_PARAMETER_NAMES,
  FIT_PARAMETERS,
  type FitParameter,
  type FitParameterName,
  type FitParameters,
} from "../dipole/fit-parameters.js";
import { type Covariance, type ParameterFile, parameterName } from "../dipole/parameter-file.js";
import { SartreError } from "../errors.js";
import type { Logger } from "../logger.js";
import { clamp } from "../numerics/interval.js";
import { rounded } from "../numerics/rounding.js";
import { type Comparison, pull } from "./comparison.js";
import { type Minimum, minimise } from "./least-squares.js";

const PARAMETER_DIGITS = 6;
/** Strong correlations need more. */
const COVARIANCE_DIGITS = 9;

export interface FitResult extends ParameterFile {
  readonly comparison: Comparison;
  readonly hasConverged: boolean;
}

export interface FitTask {
  readonly start: FitParameters;
  readonly free: readonly FitParameterName[];
  compare(parameters: FitParameters): Promise<Comparison>;
  onStep(step: number, chi2: number): void;
  readonly logger: Logger;
}

/** Those that are free by default, less `fix`, and with `free`. */
export function freeParameters(fix: readonly string[], free: readonly string[]): FitParameterName[] {
  const [fixed, freed] = [fix, free].map((names) => names.map(parameterName));
  for (const name of freed) {
    const { isWhole }: FitParameter = FIT_PARAMETERS[name];
    if (fixed.includes(name)) throw new SartreError(`${name} cannot be both fixed and free`);
    if (isWhole)
      throw new SartreError(`${name} is a whole number, and cannot be fitted; set it in the file of --start`);
  }
  const names = FIT_PARAMETER_NAMES.filter((name) =>
    "isFixed" in FIT_PARAMETERS[name] ? freed.includes(name) : !fixed.includes(name),
  );
  if (names.length === 0) throw new SartreError("every parameter is fixed, so there is nothing to fit");
  return names;
}

/** A positive parameter is fitted by its logarithm, in which the model is more nearly linear. */
const isPositive = (name: FitParameterName): boolean => FIT_PARAMETERS[name].min > 0;
const coordinateOf = (name: FitParameterName, value: number): number => (isPositive(name) ? Math.log(value) : value);

function parametersAt({ start, free }: FitTask, point: readonly number[], digits = 17): FitParameters {
  const moved = free.map((name, i) => {
    const { min, max } = FIT_PARAMETERS[name];
    if (point[i] === coordinateOf(name, start[name])) return [name, start[name]];
    return [name, clamp(rounded(isPositive(name) ? Math.exp(point[i]) : point[i], digits), min, max)];
  });
  return { ...start, ...Object.fromEntries(moved) };
}

function covarianceOf(
  { active, covariance }: Minimum,
  free: readonly FitParameterName[],
  values: FitParameters,
): Covariance | undefined {
  if (!covariance) return undefined;
  const parameters = active.map((index) => free[index]);
  const scales = parameters.map((name) => (isPositive(name) ? values[name] : 1));
  const entry = (i: number, j: number): number =>
    rounded(scales[i] * scales[j] * covariance.get(i, j), COVARIANCE_DIGITS);
  return { parameters, matrix: scales.map((_, i) => scales.map((_, j) => entry(Math.min(i, j), Math.max(i, j)))) };
}

function reportTrouble(
  { hasConverged, active, covariance }: Minimum,
  { free, logger }: FitTask,
  values: FitParameters,
): void {
  const held = free.filter((_, index) => !active.includes(index));
  const atLimit = held.filter(
    (name) => values[name] === FIT_PARAMETERS[name].min || values[name] === FIT_PARAMETERS[name].max,
  );
  const idle = held.filter((name) => !atLimit.includes(name));
  if (idle.length > 0) logger.notice(`No measurement depends on these, so they stay as they were: ${idle.join(", ")}.`);
  if (atLimit.length > 0)
    logger.warning(`These ended at a limit of their range, and have no error: ${atLimit.join(", ")}.`);
  if (!hasConverged)
    logger.warning(
      "The fit has not converged. Start again from its result, or fix parameters that the data leave open.",
    );
  if (!covariance && active.length > 0)
    logger.warning(
      "The data do not tell all the free parameters apart, so there is no covariance. Fix some, or add data.",
    );
}

/** Least squares of the logarithms of model over data. */
export async function globalFit(task: FitTask): Promise<FitResult> {
  const { start, free, logger } = task;
  const { points, skipped } = await task.compare(start);
  for (const { name, reason } of skipped) logger.warning(`The fit leaves out ${name}: ${reason}.`);
  if (points === 0) throw new SartreError("the model can do none of these sets, so there is nothing to fit");
  const minimum = await minimise({
    start: free.map((name) => coordinateOf(name, start[name])),
    bounds: free.map((name) => ({
      min: coordinateOf(name, FIT_PARAMETERS[name].min),
      max: coordinateOf(name, FIT_PARAMETERS[name].max),
    })),
    async residualsAt(point: readonly number[]): Promise<number[] | undefined> {
      const { sets } = await task.compare(parametersAt(task, point));
      const pulls = sets.flatMap(({ rows, predictions }) => rows.map((row, i) => pull(row, predictions[i])));
      return pulls.length === points ? pulls : undefined;
    },
    onStep: task.onStep,
  });
  const parameters = parametersAt(task, minimum.point, PARAMETER_DIGITS);
  reportTrouble(minimum, task, parameters);
  const covariance = covarianceOf(minimum, free, parameters);
  return { parameters, covariance, comparison: await task.compare(parameters), hasConverged: minimum.hasConverged };
}
