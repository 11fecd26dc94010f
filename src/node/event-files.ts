import type { BlockWriter, FileInfo } from "../formats/event-format.js";
import type { Run } from "../generator/run.js";
import type { FileType } from "./file-types.js";
import { type FormatName, loadFormat } from "./output-formats.js";
import type { OutputSet } from "./output-set.js";
import { type ProductionOptions, produceBlocks } from "./production.js";

/** Where events go: any thread encodes them in the format, and the main thread hands the blocks to the writer. */
export interface Destination {
  readonly format: FormatName;
  createWriter(info: FileInfo): BlockWriter;
}

export interface DeliveryOptions extends ProductionOptions {
  readonly onProgress: (done: number) => void;
  /** Called after the last event and before the writers finish, with the sum over all threads. */
  readonly onOvershoots: (tally: Run["overshoots"]) => void;
}

export async function openEventFile(path: string, type: FileType, outputs: OutputSet): Promise<Destination> {
  const { format, kind, tree } = type;
  const sink = tree ? outputs.openFile(path, kind) : outputs.openForAppending(path, kind);
  const eventFormat = await loadFormat(format);
  return { format, createWriter: (info) => eventFormat.createWriter(sink, info) };
}

/** Generates the events of `info` into the destinations, which may be none. The caller commits the outputs. */
export async function deliverEvents(
  run: Run,
  info: FileInfo,
  destinations: readonly Destination[],
  outputs: OutputSet,
  options: DeliveryOptions,
): Promise<void> {
  const writers = destinations.map((destination) => destination.createWriter(info));
  const formats = destinations.map(({ format }) => format);
  const tally = { count: 0, excess: 0 };
  for await (const { parts, end, overshoots } of produceBlocks(run, info, formats, options)) {
    for (const [i, writer] of writers.entries()) writer.append(parts[i]);
    await outputs.flush();
    tally.count += overshoots.count;
    tally.excess += overshoots.excess;
    options.onProgress(end);
  }
  if (tally.count > 0) options.onOvershoots(tally);
  for (const writer of writers) writer.finish();
}
