import { SartreError } from "../errors.js";
import type { BlockWriter, FileInfo } from "../formats/event-format.js";
import type { Run } from "../generator/run.js";
import type { Logger } from "../logger.js";
import type { Destination } from "./event-files.js";
import type { OutputSet } from "./output-set.js";

/** A logger that passes everything on, and keeps the warnings and notices for the report. */
export class RecordingLogger implements Logger {
  readonly warnings: string[] = [];
  readonly notices: string[] = [];

  constructor(private readonly next: Logger) {}

  print(text: string): void {
    this.next.print(text);
  }

  notice(message: string): void {
    this.notices.push(message);
    this.next.notice(message);
  }

  warning(message: string): void {
    this.warnings.push(message);
    this.next.warning(message);
  }
}

/** Opens the file at once, and gives what makes its destination when the run is ready. */
export async function openReport(
  path: string,
  outputs: OutputSet,
  messages: RecordingLogger,
): Promise<(run: Run) => Destination> {
  // Otherwise `--report card.txt`, with the report's name forgotten, would replace the runcard.
  if (!/\.html?$/i.test(path))
    throw new SartreError(`cannot write the report to "${path}": its name must end in .html`);
  const file = outputs.openFile(path);
  const [{ EventHistograms }, { renderReport }] = await Promise.all([
    import("../report/histograms.js"),
    import("../report/page.js"),
  ]);
  return (run) => ({
    format: "histograms",
    createWriter(info: FileInfo): BlockWriter {
      const histograms = new EventHistograms(info);
      return {
        append: (block) => histograms.append(block),
        finish: () => file.write(Buffer.from(renderReport(run, histograms, info.firstEvent, messages))),
      };
    },
  });
}
