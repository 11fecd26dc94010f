import { SartreError } from "../../errors.js";
import { toRuncard } from "../../settings/runcard-writer.js";
import type { FileInfo } from "../event-format.js";
import { fileInfoFromText, runFactsAsJson } from "../file-info.js";
import type { RootFileReader } from "./file-reader.js";
import { FILE_TITLE, type RootFileWriter } from "./file-writer.js";
import { readObject } from "./object-reader.js";

const SETTINGS = "settings";
const RUN_INFO = "runInfo";

export function putFileInfo(file: RootFileWriter, info: FileInfo): void {
  file.put(SETTINGS, { className: "TObjString", members: { fString: toRuncard(info.settings) } });
  file.put(RUN_INFO, { className: "TObjString", members: { fString: runFactsAsJson(info) } });
}

export function getFileInfo(file: RootFileReader): FileInfo {
  if (!file.has(RUN_INFO)) {
    throw new SartreError(`${file.name} is not an event file of this program: it has no "${RUN_INFO}"`);
  }
  if (file.title !== FILE_TITLE) {
    throw new SartreError(
      `${file.name} was rewritten by hadd or another tool, so it no longer tells which events it holds`,
    );
  }
  const [runcard, runFacts] = [SETTINGS, RUN_INFO].map(
    (name) => readObject(file, name, "TObjString").members.fString as string,
  );
  const settings = Array.from(runcard.matchAll(/^(\w+) *= ([^\n]*)/gm), ([, key, text]) => [key, text] as const);
  try {
    return fileInfoFromText(settings, runFacts);
  } catch (cause) {
    throw new SartreError(`${file.name} cannot be used: ${(cause as Error).message}`, { cause });
  }
}
