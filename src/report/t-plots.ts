import type { Interval } from "../numerics/interval.js";
import type { DiffractiveMode } from "../physics/particles.js";
import type { Counts } from "./histograms.js";
import { type Layer, type LegendEntry, logAxis, type Point, type Series } from "./plot/figure.js";
import { MODE_COLOURS, notShown, type PlotContext, type ReportPlot } from "./plot-context.js";
import { sum } from "./rebin.js";

const DECADES_SHOWN = 8;
/** Below this, the ratio of a count to its expectation is mostly noise. */
const LEAST_EXPECTED_FOR_RATIO = 10;

const centreOf = (edges: readonly number[], bin: number): number => (edges[bin] + edges[bin + 1]) / 2;

/** Contents of bins as densities at the bins' centres. */
export function densities(edges: readonly number[], contents: readonly number[]): Point[] {
  return contents.map((content, i) => ({ x: centreOf(edges, i), y: content / (edges[i + 1] - edges[i]) }));
}

/** Garwood's central 68% interval for a Poisson mean, in the approximation of Wilson and Hilferty. */
export function poissonInterval(n: number): Interval {
  const end = (count: number, side: number): number =>
    count * (1 - 1 / (9 * count) + side / (3 * Math.sqrt(count))) ** 3;
  return { min: end(n, -1), max: end(n + 1, 1) };
}

/** Counts with their errors, each times its own factor. Empty bins and those with no factor are left out. */
function scaledCounts(edges: readonly number[], counts: readonly number[], factorOf: (bin: number) => number): Point[] {
  return counts.flatMap((n, i) => {
    const factor = factorOf(i);
    if (n === 0 || factor === 0) return [];
    const { min, max } = poissonInterval(n);
    return [{ x: centreOf(edges, i), y: n * factor, yRange: { min: min * factor, max: max * factor } }];
  });
}

function ratioLayer(series: readonly Series[]): Layer | undefined {
  const ends = series.flatMap(({ points }) => points.flatMap(({ y, yRange }) => [yRange?.min ?? y, yRange?.max ?? y]));
  if (ends.length === 0) return undefined;
  const reach = 1.05 * Math.max(...ends.map((end) => Math.abs(end - 1)));
  return { y: { label: "events / calc.", min: Math.max(0, 1 - reach), max: 1 + reach }, series };
}

/** The curve, the events and their ratio. `calculated` is in the context's unit. */
function seriesOf(
  { eventWeight, histograms }: PlotContext,
  counts: Counts,
  mode: DiffractiveMode,
  calculated: readonly number[],
): Record<"curve" | "events" | "ratio", Series> {
  const { edges } = counts;
  const colour = MODE_COLOURS[mode];
  const dots = (factorOf: (bin: number) => number): Series => ({
    mark: mode === "coherent" ? "dots" : "circles",
    colour,
    points: scaledCounts(edges, counts[mode], factorOf),
  });
  const expected = calculated.map((content) => (histograms.events().total > 0 ? content / eventWeight : 0));
  return {
    curve: { mark: "line", colour, points: densities(edges, calculated) },
    events: dots((i) => eventWeight / (edges[i + 1] - edges[i])),
    ratio: dots((i) => (expected[i] >= LEAST_EXPECTED_FOR_RATIO ? 1 / expected[i] : 0)),
  };
}

function tPlot(
  context: PlotContext,
  counts: Counts,
  modes: readonly DiffractiveMode[],
  { name, heading }: { name: string; heading: string },
): ReportPlot {
  const { run, unit, histograms, title } = context;
  const { edges } = counts;
  const spectrum = run.tSpectrum(edges);
  const inUnit = (mode: DiffractiveMode): number[] => spectrum[mode].map((nb) => nb / unit.inNb);
  const parts = modes.map((mode) => seriesOf(context, counts, mode, inUnit(mode)));
  const series = [...parts.map(({ curve }) => curve), ...parts.map(({ events }) => events)];
  const legend = parts.flatMap(({ curve, events }, i): LegendEntry[] => [
    { ...curve, label: `${modes[i]}, calculated` },
    { ...events, label: `${modes[i]}, events` },
  ]);
  const label = `dσ/dt (${unit.name}/GeV^{2})`;
  const curveAxis = logAxis(label, series, DECADES_SHOWN);
  const lowestEvent = Math.min(...parts.flatMap(({ events }) => events.points.map(({ y }) => y)));
  const max = edges[edges.length - 1];
  const panel = {
    x: { label: "|t| (GeV^{2})", min: edges[0] < 0.01 * max ? 0 : edges[0], max },
    y: { ...curveAxis, min: Math.min(curveAxis.min, lowestEvent / 2) },
    series,
    ratio: ratioLayer(parts.map(({ ratio }) => ratio)),
  };
  const outside = sum(modes.map((mode) => histograms.events()[mode] - sum(counts[mode])));
  return {
    heading,
    figure: { name, title, legend, panels: [panel] },
    caption: `Points and curves are averages over each bin. Bars are 68% Poisson intervals.${notShown(outside)}`,
  };
}

/** The events over the calculated dσ/dt. */
export function tPlots(context: PlotContext): ReportPlot[] {
  const forward = context.histograms.counts("forwardT");
  const whole = context.histograms.counts("wholeT");
  const [main, tail] = [forward, whole].filter((counts) => counts !== undefined);
  const plots = [tPlot(context, main, context.modes, { name: "dsigma-dt", heading: "Momentum transfer" })];
  if (!tail) return plots;
  return [...plots, tPlot(context, tail, ["incoherent"], { name: "dsigma-dt-tail", heading: "The incoherent tail" })];
}
