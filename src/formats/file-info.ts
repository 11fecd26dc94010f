import { SartreError } from "../errors.js";
import { valuesFromText } from "../settings/runcard-writer.js";
import type { FileInfo } from "./event-format.js";

/** All that a file says of its run, apart from the settings, on one line. */
export function runFactsAsJson(info: FileInfo): string {
  const { firstEvent, eventCount, crossSections, limits, amplitudeSource, shareAboveFitRange } = info;
  return JSON.stringify({
    version: info.version,
    firstEvent,
    eventCount,
    crossSections,
    limits,
    amplitudeSource,
    shareAboveFitRange,
  });
}

const isCount = (value: number): boolean => Number.isSafeInteger(value) && value >= 0;

/** The inverse of `settingsAsText` and `runFactsAsJson`. It throws for text that they cannot have written. */
export function fileInfoFromText(settings: Iterable<readonly [string, string]>, runFacts: string): FileInfo {
  const facts = JSON.parse(runFacts) as Omit<FileInfo, "settings">;
  if (
    !facts.version ||
    !isCount(facts.firstEvent) ||
    !isCount(facts.eventCount) ||
    !(facts.crossSections?.total >= 0)
  ) {
    throw new SartreError("its description of the run is incomplete");
  }
  return { ...facts, settings: valuesFromText(settings) };
}
