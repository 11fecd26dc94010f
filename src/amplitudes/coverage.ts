import type { Coverage } from "./source.js";

/** Where amplitudes can be computed. */
export const COMPUTED_COVERAGE: Coverage = Object.freeze({
  Q2: { min: 0, max: 1000 },
  W2: { min: 0, max: Infinity },
  t: { min: -3, max: 0 },
  xpom: { min: 1e-9, max: 0.5 },
});
