import { fstatSync, writeSync } from "node:fs";
import { isatty } from "node:tty";
import { consoleLogger, type Logger } from "../logger.js";
import { ClosedPipe, syncDescriptor, whileWriting, writeError } from "./output-path.js";

const DESCRIPTOR = 1;
export const STANDARD_OUTPUT = "standard output";

/** Node's own stream waits for a slow reader and reports every failure here, but passes over a short write to a file. */
function hasReader(): boolean {
  const stats = fstatSync(DESCRIPTOR);
  return stats.isFIFO() || stats.isSocket() || isatty(DESCRIPTOR);
}

function writeToFile(data: string | Uint8Array): void {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  whileWriting(STANDARD_OUTPUT, () => {
    for (let done = 0; done < bytes.length; ) done += writeSync(DESCRIPTOR, bytes, done);
  });
}

/** Throws a `SartreError` when a file does not take all of it. A reader that has gone, such as `head`, is no error. */
export function writeStandardOutput(text: string): void {
  if (hasReader()) process.stdout.write(text);
  else writeToFile(text);
}

/** For long output: waits until the reader has taken it, and throws `ClosedPipe` when the reader has gone. */
export async function streamToStandardOutput(data: string | Uint8Array): Promise<void> {
  if (!hasReader()) return writeToFile(data);
  const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) => process.stdout.write(data, done));
  if (error?.code === "EPIPE" || error?.code === "ECONNRESET") {
    throw new ClosedPipe(`the reader of ${STANDARD_OUTPUT} has closed it`);
  }
  if (error) throw writeError(STANDARD_OUTPUT, error);
}

/** Network file systems report a full disk or quota only now. */
export function finishStandardOutput(): void {
  const stats = fstatSync(DESCRIPTOR);
  if (stats.isFile() && stats.size > 0) whileWriting(STANDARD_OUTPUT, () => syncDescriptor(DESCRIPTOR));
}

/** The logger of every command. Unlike the console, it notices output that was lost. */
export const commandLogger: Logger = Object.freeze({
  ...consoleLogger,
  print: (text: string): void => writeStandardOutput(`${text}\n`),
});
