import { constants, createWriteStream, openSync, statSync } from "node:fs";
import { Socket } from "node:net";
import { addAbortSignal, type Writable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import type { ByteSink } from "../formats/event-format.js";
import { ClosedPipe, whileWriting, writeError } from "./output-path.js";

const READER_POLL_MS = 20;

/** True for a named pipe or a device, which must be written in place. */
export function isStream(path: string): boolean {
  const stats = whileWriting(path, () => statSync(path, { throwIfNoEntry: false }));
  return stats !== undefined && (stats.isFIFO() || stats.isCharacterDevice());
}

/** Undefined while a pipe has no reader. Nothing here blocks, for a blocked process would ignore Ctrl-C. */
function openStream(path: string): Writable | undefined {
  if (!statSync(path).isFIFO()) return createWriteStream(path, { fd: openSync(path, constants.O_WRONLY) });
  try {
    return new Socket({ fd: openSync(path, constants.O_WRONLY | constants.O_NONBLOCK), readable: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENXIO") return undefined;
    throw error;
  }
}

/** A named pipe or a device as an output. Bytes wait until `flush`, which lasts as long as the reader needs. */
export class StreamFile implements ByteSink {
  private readonly path: string;
  private readonly signal: AbortSignal;
  private readonly waiting: Uint8Array[] = [];
  private stream: Writable | undefined;

  constructor(path: string, signal: AbortSignal) {
    this.path = path;
    this.signal = signal;
    this.connect();
  }

  get hasReader(): boolean {
    return this.connect() !== undefined;
  }

  write(bytes: Uint8Array): void {
    this.waiting.push(bytes);
  }

  writeAt(): void {
    throw new Error(`${this.path} can only be appended to.`);
  }

  async flush(): Promise<void> {
    while (!this.hasReader) await setTimeout(READER_POLL_MS, undefined, { signal: this.signal });
    for (const bytes of this.waiting.splice(0)) {
      const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
        this.stream?.write(bytes, done),
      );
      this.signal.throwIfAborted();
      if (error?.code === "EPIPE") throw new ClosedPipe(`the reader of ${this.path} has closed it`);
      if (error) throw writeError(this.path, error);
    }
  }

  close(): void {
    this.stream?.destroy();
  }

  private connect(): Writable | undefined {
    if (this.stream) return this.stream;
    this.stream = whileWriting(this.path, () => openStream(this.path));
    // Errors reach the callbacks of the writes too.
    if (this.stream) addAbortSignal(this.signal, this.stream).on("error", () => {});
    return this.stream;
  }
}
