import { SartreError } from "../errors.js";
import { contains } from "../numerics/interval.js";
import { nearestName } from "../settings/key-names.js";
import { decodeLines } from "../settings/runcard-encoding.js";
import { withoutInvisible } from "../settings/runcard-syntax.js";
import { MAX_RUNCARD_BYTES } from "../settings/setting.js";
import { shown } from "../settings/validation.js";
import {
  FIT_PARAMETER_NAMES,
  FIT_PARAMETERS,
  type FitParameter,
  type FitParameterName,
  type FitParameters,
} from "./fit-parameters.js";

/** A file without a version is of version 1. */
export const PARAMETER_FILE_VERSION = 1;

/** Of the parameters that were free in a fit. */
export interface Covariance {
  readonly parameters: readonly FitParameterName[];
  readonly matrix: readonly (readonly number[])[];
}

/** What is read of a parameter file. Its other fields, such as the fit's χ², are for people. */
export interface ParameterFile {
  readonly parameters: FitParameters;
  readonly covariance?: Covariance;
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function parameterName(name: unknown): FitParameterName {
  const known = FIT_PARAMETER_NAMES.find((known) => known === name);
  if (known) return known;
  const nearest = nearestName(String(name), FIT_PARAMETER_NAMES);
  throw new SartreError(`unknown parameter ${shown(name)}; the nearest known one is ${nearest}`);
}

function checkedParameters(given: unknown): FitParameters {
  if (!isRecord(given)) throw new SartreError('it needs an object "parameters", with a number for each parameter');
  for (const name of Object.keys(given)) parameterName(name);
  const missing = FIT_PARAMETER_NAMES.filter((name) => !(name in given));
  if (missing.length > 0) throw new SartreError(`"parameters" lacks ${missing.join(", ")}`);
  const entries = FIT_PARAMETER_NAMES.map((name) => {
    const value = given[name];
    const rule: FitParameter = FIT_PARAMETERS[name];
    if (typeof value === "number" && contains(rule, value) && (!rule.isWhole || Number.isInteger(value)))
      return [name, value];
    const kind = rule.isWhole ? "a whole number" : "a number";
    throw new SartreError(`${name} must be ${kind} from ${rule.min} to ${rule.max}, not ${shown(value)}`);
  });
  return Object.freeze(Object.fromEntries(entries));
}

function checkedCovariance(given: unknown): Covariance {
  if (!isRecord(given) || !Array.isArray(given.parameters))
    throw new SartreError('"covariance" needs a list "parameters" of names, and their "matrix"');
  const parameters = given.parameters.map(parameterName);
  const misfit = parameters.find((name, i) => parameters.indexOf(name) !== i || "isWhole" in FIT_PARAMETERS[name]);
  if (misfit)
    throw new SartreError(`"covariance" may not name ${misfit}, which it has twice or which is a whole number`);
  const isRow = (row: unknown): row is unknown[] => Array.isArray(row) && row.length === parameters.length;
  const { matrix } = given;
  if (isRow(matrix) && matrix.every((row): row is number[] => isRow(row) && row.every(Number.isFinite)))
    return { parameters, matrix };
  throw new SartreError(`the "matrix" of "covariance" needs ${parameters.length} rows of ${parameters.length} numbers`);
}

/** @param content as `JSON.parse` gives it */
export function checkedParameterFile(content: unknown): ParameterFile {
  const { version = 1, parameters, covariance } = isRecord(content) ? content : {};
  if (version !== PARAMETER_FILE_VERSION)
    throw new SartreError(`its version is ${shown(version)}, and this Sartre reads version ${PARAMETER_FILE_VERSION}`);
  return {
    parameters: checkedParameters(parameters),
    covariance: covariance === undefined ? undefined : checkedCovariance(covariance),
  };
}

function parseParameterFile(bytes: Uint8Array): ParameterFile {
  if (bytes.length > MAX_RUNCARD_BYTES) throw new SartreError("it is far too long for one");
  const text = decodeLines(bytes)
    .map((line) => withoutInvisible(line.text).normalize("NFKC"))
    .join("\n");
  const file = checkedParameterFile(JSON.parse(text));
  // JSON.parse keeps the last of two equal keys without a word.
  const block = /"parameters"\s*:\s*\{([^}]*)\}/.exec(text)?.[1] ?? "";
  const repeated = FIT_PARAMETER_NAMES.find((name) => block.split(`"${name}"`).length > 2);
  if (repeated) throw new SartreError(`it gives ${repeated} twice`);
  return file;
}

export function readParameterFile(path: string, readFile: (path: string) => Uint8Array): ParameterFile {
  try {
    return parseParameterFile(readFile(path));
  } catch (cause) {
    if (!(cause instanceof Error)) throw cause;
    const reason =
      cause instanceof SyntaxError ? `it is not JSON (${cause.message.replace(/\s+/g, " ")})` : cause.message;
    throw new SartreError(`Cannot use the parameter file ${path}: ${reason}.`, { keys: ["parameterFile"], cause });
  }
}
