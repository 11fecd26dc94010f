import { FINE_BINS } from "./binning.js";
import type { Counts } from "./histograms.js";

/** With fewer events, the occupied range says nothing about the distribution's. */
const EVENTS_TO_CROP = 20;

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const totalsOf = ({ coherent, incoherent }: Counts): number[] => coherent.map((n, i) => n + incoherent[i]);

/** Joins `width` bins into one, from bin `first` up to, but without, bin `end`. */
export function joinBins(counts: Counts, first: number, end: number, width: number): Counts {
  const starts = Array.from({ length: (end - first) / width }, (_, i) => first + i * width);
  const joined = (bins: readonly number[]): number[] => starts.map((start) => sum(bins.slice(start, start + width)));
  return {
    isLog: counts.isLog,
    edges: [...starts, end].map((i) => counts.edges[i]),
    coherent: joined(counts.coherent),
    incoherent: joined(counts.incoherent),
    beyondRange: joined(counts.beyondRange),
  };
}

/** Fine counts, cropped to where the events are and joined to as many bins as they can fill. None is dropped. */
export function forPlotting(counts: Counts): Counts {
  const totals = totalsOf(counts);
  if (totals.length !== FINE_BINS) return counts;
  const events = sum(totals);
  const first = events < EVENTS_TO_CROP ? 0 : totals.findIndex((n) => n > 0);
  const end = events < EVENTS_TO_CROP ? FINE_BINS : totals.findLastIndex((n) => n > 0) + 1;
  const mostBins = events < 2000 ? 30 : 60;
  let width = Math.ceil((end - first) / mostBins);
  // The middle of the range stays an edge, so that a symmetric distribution looks symmetric.
  while ((FINE_BINS / 2) % width !== 0) width++;
  const from = Math.max(0, width * (Math.floor(first / width) - 1));
  return joinBins(counts, from, Math.min(FINE_BINS, width * (Math.ceil(end / width) + 1)), width);
}
