// Computes a kernel for kernel-subprocess.ts, and ends at its next message if that process has gone.
import { serialize } from "node:v8";
import { SartreError } from "../errors.js";
import { silentLogger } from "../logger.js";
import type { ProcessJob, ProcessMessage } from "./kernel-subprocess.js";
import { computeKernelOnThreads } from "./kernel-threads.js";

function send(message: ProcessMessage): void {
  process.stdout.write(`${serialize(message).toString("base64")}\n`);
}

const { spec, threads } = JSON.parse(process.argv[2]) as ProcessJob;
try {
  const kernel = await computeKernelOnThreads(spec, {
    threads,
    logger: { ...silentLogger, notice: (notice) => send({ notice }) },
    onProgress: (progress) => send({ progress }),
  });
  send({ kernel });
} catch (error) {
  if (!(error instanceof SartreError)) throw error;
  send({ refusal: { message: error.message, keys: error.keys } });
}
