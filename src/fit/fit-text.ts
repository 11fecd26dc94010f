import { FIT_PARAMETER_NAMES } from "../dipole/fit-parameters.js";
import { PARAMETER_FILE_VERSION, type ParameterFile } from "../dipole/parameter-file.js";
import { rounded } from "../numerics/rounding.js";
import type { FitResult } from "./global-fit.js";

export interface ParameterWithError {
  readonly name: string;
  readonly value: number;
  /** Absent for a fixed one. */
  readonly error?: number;
}

export function withErrors({ parameters, covariance }: ParameterFile): ParameterWithError[] {
  return FIT_PARAMETER_NAMES.map((name) => {
    const index = covariance?.parameters.indexOf(name) ?? -1;
    return {
      name,
      value: parameters[name],
      error: covariance && index >= 0 ? Math.sqrt(covariance.matrix[index][index]) : undefined,
    };
  });
}

export function parametersText(file: ParameterFile): string {
  const lines = withErrors(file).map(
    ({ name, value, error }) =>
      `${name.padEnd(20)}${String(value).padStart(12)}${error === undefined ? "" : ` ± ${rounded(error, 2)}`}`,
  );
  return lines.join("\n");
}

/** JSON, with each row of the matrix and each set on one line. */
export function parameterFileText({ parameters, covariance, comparison, hasConverged }: FitResult): string {
  const sets = comparison.sets.map(({ name, points, chi2 }) => ({ name, points, chi2: rounded(chi2, 5) }));
  const fit = { chi2: rounded(comparison.chi2, 6), points: comparison.points, converged: hasConverged, sets };
  const text = JSON.stringify({ version: PARAMETER_FILE_VERSION, parameters, covariance, fit }, undefined, 2);
  return `${text.replace(/\n {7,}|\n {6}(?=[\]}])/g, " ")}\n`;
}
