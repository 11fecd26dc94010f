import { setImmediate } from "node:timers/promises";

/** Lets signals and the messages of workers arrive, and throws if the work is to stop. */
export async function giveWay(signal: AbortSignal | undefined): Promise<void> {
  // The first turn may end before the event loop has polled again.
  await setImmediate();
  await setImmediate();
  signal?.throwIfAborted();
}

/** The result of `work`, unless the signal comes first. The work is then left to itself. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
    if (signal.aborted) abort();
    else signal.addEventListener("abort", abort);
  });
}
