/** A long computation that yields between its steps, so that one piece of code serves a blocking and a patient caller. */
export type Steps<Result> = Generator<undefined, Result, undefined>;

const MILLISECONDS_BETWEEN_PAUSES = 100;

export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Pauses now and then for the event loop, and throws the signal's reason once that is aborted. */
export async function finishPatiently<Result>(steps: Steps<Result>, signal?: AbortSignal): Promise<Result> {
  for (let lastPause = performance.now(); ; ) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() - lastPause < MILLISECONDS_BETWEEN_PAUSES) continue;
    await new Promise((resume) => setTimeout(resume));
    signal?.throwIfAborted();
    lastPause = performance.now();
  }
}
