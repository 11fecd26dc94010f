import { SartreError } from "../../errors.js";
import type { FileInfo } from "../../formats/event-format.js";
import type { Logger } from "../../logger.js";
import { contentOf } from "../file-kinds.js";
import { FILE_TYPES, type FileType, outputTypes, typeByName } from "../file-types.js";
import { OutputSet } from "../output-set.js";
import { mergeRootShards } from "./root-merge.js";
import { mergeTextFiles } from "./text-merge.js";

/** By its content, for `--format` lets a file have any name. For a damaged file the name tells, and its reader says more. */
function inputType(path: string): FileType {
  const { kind } = contentOf(path);
  const type = kind ? FILE_TYPES.find((type) => type.kind === kind) : typeByName(path);
  if (type) return type;
  throw new SartreError(`${path} is not an event file of Sartre`);
}

function checkOneFormat(first: string, type: FileType, other: string, otherType: FileType): void {
  if (otherType.kind === type.kind) return;
  throw new SartreError(
    `cannot mix formats: ${first} holds the ${type.kind} format, and ${other} the ${otherType.kind} format`,
  );
}

/**
 * Joins the shards of one run, or runs that differ in their seeds, given in any order, and describes the result.
 * @param format the value of `--format`. Without it, an output whose name does not tell is of the inputs' format
 */
export async function mergeEventFiles(
  paths: readonly string[],
  output: string,
  signal: AbortSignal,
  logger: Logger,
  format?: string,
): Promise<FileInfo> {
  const common = inputType(paths[0]);
  for (const path of paths) checkOneFormat(paths[0], common, path, inputType(path));
  const [type] = outputTypes([output], format ?? (typeByName(output) ? undefined : common.option));
  checkOneFormat(paths[0], common, output, type);
  const outputs = new OutputSet(paths, signal, logger);
  try {
    const info = type.tree
      ? await mergeRootShards(
          { paths, output, descriptor: outputs.openFile(output, type.kind).descriptor, kind: type.tree },
          signal,
        )
      : await mergeTextFiles(paths, type, outputs.openForAppending(output, type.kind), outputs, signal);
    await outputs.commit();
    return info;
  } finally {
    outputs.close();
  }
}
