/** A long computation that yields between its steps, so that one piece of code serves a blocking and a patient caller. */
export type Steps<Result> = Generator<undefined, Result, undefined>;

const MILLISECONDS_BETWEEN_PAUSES = 100;

export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** To be awaited between steps. It pauses now and then for the event loop, and throws the reason of an aborted signal. */
export function occasionalPause(signal?: AbortSignal): () => Promise<void> {
  let lastPause = performance.now();
  return async (): Promise<void> => {
    if (performance.now() - lastPause < MILLISECONDS_BETWEEN_PAUSES) return;
    await new Promise((resume) => setTimeout(resume));
    signal?.throwIfAborted();
    lastPause = performance.now();
  };
}

export async function finishPatiently<Result>(steps: Steps<Result>, signal?: AbortSignal): Promise<Result> {
  for (const pause = occasionalPause(signal); ; await pause()) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
