import { isLambda, type TableId } from "./table-id.js";

const FLT_MIN = 2 ** -126;

/** A logarithmic content at or below this means zero. */
export const LOG_OF_ZERO = Math.fround(Math.log(2 * FLT_MIN));

/** Marks the bins that a part of a table leaves to the other parts. It is the largest single-precision number. */
export const UNFILLED = (2 - 2 ** -23) * 2 ** 127;

/** The value that a bin holds. */
export function valueOfContent(content: number, { isLogContent, kind }: TableId): number {
  if (isLogContent) return content <= LOG_OF_ZERO ? 0 : Math.exp(content);
  if (isLambda(kind)) return content;
  return kind === "mean" ? Math.abs(content) : Math.max(0, content);
}

/** A logarithm that is exactly 0 is avoided, since that is how the original leaves a bin unfilled. */
export function logContentOf(value: number): number {
  return Math.log(Math.max(value, FLT_MIN)) || FLT_MIN;
}

export interface ContentFlaws {
  readonly unfilled: number;
  /** Bins that may be the unfilled ones of a part made by the original. */
  readonly untouched: number;
  readonly notNumbers: number;
  readonly overflows: number;
}

export function countFlaws(contents: Float32Array | Float64Array, isLogContent: boolean): ContentFlaws {
  const largest = isLogContent ? Math.log(UNFILLED) : UNFILLED;
  const flaws = { unfilled: 0, untouched: 0, notNumbers: 0, overflows: 0 };
  for (let bin = 0; bin < contents.length; bin++) {
    const content = contents[bin];
    if (content === 0) flaws.untouched += isLogContent ? 1 : 0;
    else if (content < largest) continue;
    else if (content === UNFILLED) flaws.unfilled++;
    else if (Number.isNaN(content)) flaws.notNumbers++;
    else flaws.overflows++;
  }
  return flaws;
}
