import { SartreError } from "../../errors.js";
import type { FileInfo } from "../../formats/event-format.js";
import type { Logger } from "../../logger.js";
import { type FileType, fileTypeOf } from "../output-formats.js";
import { OutputSet } from "../output-set.js";
import { mergeRootShards } from "./root-merge.js";
import { mergeTextFiles } from "./text-merge.js";

/** The one type of the inputs. The output may differ from it only in being gzipped or not. */
function commonType(paths: readonly string[], output: string): FileType {
  const type = fileTypeOf(paths[0]);
  const odd =
    paths.find((path) => fileTypeOf(path) !== type) ?? (fileTypeOf(output).layout === type.layout ? undefined : output);
  if (odd === undefined) return type;
  throw new SartreError(`cannot mix formats: ${paths[0]} is ${type.format}, and ${odd} is ${fileTypeOf(odd).format}`);
}

/** Joins the shards of one run, given in any order, and describes the result. */
export async function mergeEventFiles(
  paths: readonly string[],
  output: string,
  signal: AbortSignal,
  logger: Logger,
): Promise<FileInfo> {
  const { layout, isGzipped = false } = commonType(paths, output);
  const outputs = new OutputSet(paths, signal, logger);
  try {
    const info = layout
      ? await mergeTextFiles(paths, { layout, isGzipped }, output, outputs, signal)
      : await mergeRootShards({ paths, output, descriptor: outputs.openFile(output).descriptor }, signal);
    await outputs.commit();
    return info;
  } finally {
    outputs.close();
  }
}
