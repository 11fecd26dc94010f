import { SartreError } from "../errors.js";
import { affectsEvents, SETTING_KEYS } from "../settings/declaration.js";
import { valueAsText } from "../settings/runcard-writer.js";
import type { Value } from "../settings/setting.js";
import { sameValue } from "../settings/validation.js";
import type { FileInfo } from "./event-format.js";

/** A file that holds some consecutive events of a run. */
export interface Shard {
  readonly path: string;
  readonly info: FileInfo;
}

/** Machines may round the integral differently; other amplitudes change it by far more. */
const CROSS_SECTION_TOLERANCE = 1e-9;

const shown = (value: Value): string => (value !== undefined && valueAsText(value)) || "unset";

function differences(a: FileInfo, b: FileInfo): string[] {
  if (a.version !== b.version) return [`the version of Sartre (${a.version} and ${b.version})`];
  const keys = SETTING_KEYS.filter((key) => affectsEvents(key) && !sameValue(a.settings[key], b.settings[key]));
  if (keys.length > 0) return keys.map((key) => `${key} (${shown(a.settings[key])} and ${shown(b.settings[key])})`);
  if (a.amplitudeSource !== b.amplitudeSource) return [`amplitudes (${a.amplitudeSource} and ${b.amplitudeSource})`];
  const [first, second] = [a.crossSections.total, b.crossSections.total];
  return Math.abs(first - second) <= CROSS_SECTION_TOLERANCE * first
    ? []
    : [`cross section (${first} and ${second} nb)`];
}

function checkSameRun(a: Shard, b: Shard): void {
  const found = differences(a.info, b.info);
  if (found.length === 0) return;
  throw new SartreError(`${a.path} and ${b.path} are not parts of one run: they differ in ${found.join(", ")}`);
}

function checkAdjacent(before: Shard, after: Shard): void {
  const end = before.info.firstEvent + before.info.eventCount;
  const { firstEvent, eventCount } = after.info;
  const files = `${before.path} and ${after.path}`;
  if (firstEvent > end)
    throw new SartreError(`there is a gap between ${files}: events ${end} to ${firstEvent - 1} are missing`);
  if (firstEvent < end) {
    throw new SartreError(
      `${files} overlap: both hold events ${firstEvent} to ${Math.min(end, firstEvent + eventCount) - 1}`,
    );
  }
}

/** Puts shards into event order, and describes the file that joins them. Throws unless they fit together exactly. */
export function joinShards(given: readonly Shard[]): { shards: Shard[]; info: FileInfo } {
  const shards = given.toSorted((a, b) => a.info.firstEvent - b.info.firstEvent);
  for (const shard of shards) checkSameRun(shards[0], shard);
  const filled = shards.filter(({ info }) => info.eventCount > 0);
  for (let i = 1; i < filled.length; i++) checkAdjacent(filled[i - 1], filled[i]);
  const { info } = filled[0] ?? shards[0];
  const eventCount = filled.reduce((sum, shard) => sum + shard.info.eventCount, 0);
  return { shards, info: { ...info, eventCount, settings: { ...info.settings, numberOfEvents: eventCount } } };
}
