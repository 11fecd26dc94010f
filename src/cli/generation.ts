import { SartreError } from "../errors.js";
import { type FileInfo, MAX_EVENT_NUMBER } from "../formats/event-format.js";
import { overshootWarning, type Run } from "../generator/run.js";
import type { Logger } from "../logger.js";
import { type Destination, deliverEvents, openEventFile } from "../node/event-files.js";
import { OutputSet } from "../node/output-set.js";
import { openReport, RecordingLogger } from "../node/report-file.js";
import { commandLogger } from "../node/standard-output.js";
import type { EventGeneratorSettings } from "../settings/settings.js";
import { runcardOf, settingsFromArguments } from "./arguments.js";
import { type Computation, type ComputationOptions, prepare, verbosity } from "./computation.js";
import { whenReaderLeaves } from "./interruption.js";
import { eventsText, runSummaryText, summaryJson } from "./summary.js";

const EVENTS_LISTED = 4;
const EVENTS_LISTED_VERBOSELY = 10;

export interface RunOptions extends ComputationOptions {
  readonly output?: readonly string[];
  readonly firstEvent: number;
  readonly report?: string;
}

function eventFilePaths(settings: EventGeneratorSettings, { output, firstEvent }: RunOptions): readonly string[] {
  const { rootfile, numberOfEvents } = settings.values();
  const paths = output ?? (rootfile ? [rootfile] : []);
  const lastEvent = firstEvent + numberOfEvents - 1;
  if (paths.length === 0 || lastEvent <= MAX_EVENT_NUMBER) return paths;
  const limit = `event files hold numbers up to ${MAX_EVENT_NUMBER}; for more events use several seeds`;
  throw settings.locate(
    new SartreError(`the last event would be ${lastEvent}, but ${limit}`, { keys: ["numberOfEvents"] }),
  );
}

async function openEventFiles(
  paths: readonly string[],
  outputs: OutputSet,
  settings: EventGeneratorSettings,
  options: RunOptions,
): Promise<Destination[]> {
  const destinations: Destination[] = [];
  try {
    for (const path of paths) destinations.push(await openEventFile(path, outputs));
  } catch (error) {
    if (options.output || !(error instanceof SartreError)) throw error;
    throw settings.locate(new SartreError(error.message, { keys: ["rootfile"], cause: error }));
  }
  return destinations;
}

function noticeDestinations(
  destinations: readonly Destination[],
  settings: EventGeneratorSettings,
  logger: Logger,
): void {
  if (destinations.length === 0) logger.notice("The events are not kept: name a file with -o or rootfile.");
  const { UPC, UPCA } = settings.values();
  if (UPC && UPCA > 1 && destinations.some(({ format }) => format === "eic-smear")) {
    logger.notice(
      "eic-smear expects a lepton beam: it reads an ion emitter only if TDatabasePDG knows the file's ions.",
    );
  }
}

function listFirstEvents(run: Run, info: FileInfo, logger: Logger): void {
  const count = Math.min(info.eventCount, verbosity(info.settings) >= 3 ? EVENTS_LISTED_VERBOSELY : EVENTS_LISTED);
  for (let n = 0; n < count; n++) run.eventAt(info.firstEvent + n).list(logger);
}

function summaryText(info: FileInfo, paths: readonly string[], seconds: number, report?: string): string {
  const events = eventsText(info.eventCount);
  const done = paths.length > 0 ? `Wrote ${events} to ${paths.join(", ")}` : `Generated ${events}`;
  const pace = verbosity(info.settings) >= 2 ? ` in ${seconds.toFixed(2)} s` : "";
  const page = report === undefined ? "" : ` The report is in ${report}.`;
  return `${done}${pace}.${page}\n${runSummaryText(info)}`;
}

/** The work of `sartre run`. The outputs are opened first, so that a bad one is refused before anything is computed. */
export async function generate(words: readonly string[], options: RunOptions, computation: Computation): Promise<void> {
  const { progress } = computation;
  const logger = new RecordingLogger(computation.logger);
  const settings = settingsFromArguments(words, logger);
  const paths = eventFilePaths(settings, options);
  const outputs = new OutputSet([runcardOf(words) ?? []].flat(), computation.signal, logger);
  try {
    const destinations = await openEventFiles(paths, outputs, settings, options);
    const report = options.report === undefined ? undefined : await openReport(options.report, outputs, logger);
    noticeDestinations(destinations, settings, logger);
    // A run that writes files is worth finishing even when nobody reads its log.
    const signal = destinations.length > 0 || report ? computation.signal : whenReaderLeaves(computation.signal);
    const run = await prepare(settings, { ...computation, logger });
    if (report) destinations.push(report(run));
    const { numberOfEvents, timesToShow } = run.info.settings;
    const info: FileInfo = { ...run.info, firstEvent: options.firstEvent, eventCount: numberOfEvents };
    if (!options.json) listFirstEvents(run, info, logger);
    const start = performance.now();
    await deliverEvents(run, info, destinations, outputs, {
      threads: options.threads,
      signal,
      onProgress: (done) => progress.show("Events", done, numberOfEvents, timesToShow),
      onOvershoots: (tally) => {
        const warning = overshootWarning(tally, numberOfEvents);
        if (warning) logger.warning(warning);
      },
    });
    await outputs.commit();
    const seconds = (performance.now() - start) / 1000;
    if (options.json)
      commandLogger.print(
        summaryJson(info, numberOfEvents, { firstEvent: info.firstEvent, outputs: paths, report: options.report }),
      );
    else logger.print(summaryText(info, paths, seconds, options.report));
  } finally {
    outputs.close();
  }
}
