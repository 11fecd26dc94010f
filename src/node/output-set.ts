import { existsSync } from "node:fs";
import { SartreError } from "../errors.js";
import type { ByteSink } from "../formats/event-format.js";
import type { Logger } from "../logger.js";
import { AtomicFile } from "./atomic-file.js";
import { giveWay } from "./give-way.js";
import { ClosedPipe, fileIdentity, whileWriting } from "./output-path.js";
import { isStream, StreamFile } from "./stream-file.js";

/** The outputs of one command. The files among them get their names together, and only when all are complete. */
export class OutputSet {
  private readonly files: AtomicFile[] = [];
  private readonly streams: StreamFile[] = [];
  /** What each file that is in use already is, by its identity. */
  private readonly taken = new Map<string, string>();
  private readonly signal: AbortSignal;
  private readonly logger: Logger;

  /** No output may overwrite one of the `inputs`. */
  constructor(inputs: readonly string[], signal: AbortSignal, logger: Logger) {
    this.signal = signal;
    this.logger = logger;
    for (const path of inputs) if (existsSync(path)) this.taken.set(fileIdentity(path), `the input ${path}`);
  }

  /** A regular file, for formats that go back over what they wrote. */
  openFile(path: string): AtomicFile {
    this.claim(path);
    const file = new AtomicFile(path);
    this.files.push(file);
    return file;
  }

  /** A regular file, a named pipe or a device. */
  openForAppending(path: string): ByteSink {
    if (!isStream(path)) return this.openFile(path);
    this.claim(path);
    const stream = new StreamFile(path, this.signal);
    this.streams.push(stream);
    if (!stream.hasReader) this.logger.notice(`${path} is a named pipe: the events wait until a program reads it.`);
    return stream;
  }

  /** Waits until the readers of pipes have taken what was written. */
  async flush(): Promise<void> {
    try {
      for (const stream of this.streams) await stream.flush();
    } catch (error) {
      if (!(error instanceof ClosedPipe) || this.files.length + this.streams.length === 1) throw error;
      throw new SartreError(`${error.message}, so the other outputs were not completed`, { cause: error });
    }
  }

  async commit(): Promise<void> {
    await this.flush();
    for (const file of this.files) file.close();
    await giveWay(this.signal);
    for (const file of this.files) file.commit();
  }

  /** Discards whatever was not committed. */
  close(): void {
    for (const stream of this.streams) stream.close();
    for (const file of this.files) file.discard();
  }

  private claim(path: string): void {
    const identity = whileWriting(path, () => fileIdentity(path));
    const other = this.taken.get(identity);
    if (other) throw new SartreError(`cannot write ${path}: it is the same file as ${other}`);
    this.taken.set(identity, `the output ${path}`);
  }
}
