import { setImmediate } from "node:timers/promises";

/** Lets signals and the messages of workers arrive, and throws if the work is to stop. */
export async function giveWay(signal: AbortSignal | undefined): Promise<void> {
  // The first turn may end before the event loop has polled again.
  await setImmediate();
  await setImmediate();
  signal?.throwIfAborted();
}
