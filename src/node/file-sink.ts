import { writeSync } from "node:fs";
import type { ByteSink } from "../formats/event-format.js";
import { whileWriting } from "./output-path.js";

/** Writes to an open, empty file. The path is for messages. */
export class FileSink implements ByteSink {
  readonly descriptor: number;
  private readonly path: string;
  private size = 0;

  constructor(descriptor: number, path: string) {
    this.descriptor = descriptor;
    this.path = path;
  }

  write(bytes: Uint8Array): void {
    this.writeAt(this.size, bytes);
  }

  writeAt(position: number, bytes: Uint8Array): void {
    whileWriting(this.path, () => {
      let done = 0;
      while (done < bytes.length) done += writeSync(this.descriptor, bytes, done, bytes.length - done, position + done);
    });
    this.size = Math.max(this.size, position + bytes.length);
  }
}
