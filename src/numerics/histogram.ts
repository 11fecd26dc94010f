/** Equal bins from the lower edge of the first to the upper edge of the last. */
export interface HistogramAxis {
  readonly bins: number;
  readonly low: number;
  readonly high: number;
}

/** A histogram of one to three dimensions, without underflow and overflow bins. */
export interface Histogram {
  readonly name: string;
  readonly title: string;
  readonly axes: readonly HistogramAxis[];
  /** The first axis runs fastest. */
  readonly contents: Float32Array | Float64Array;
}
