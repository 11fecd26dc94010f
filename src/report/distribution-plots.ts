import { MESONS } from "../physics/particles.js";
import { FINE_BINS, type Observable } from "./binning.js";
import type { Counts } from "./histograms.js";
import { type Axis, axisFromZero, logAxis, type Panel, type Series, steps } from "./plot/figure.js";
import { MODE_COLOURS, notShown, type PlotContext, type ReportPlot } from "./plot-context.js";
import { forPlotting, joinBins, sum, totalsOf } from "./rebin.js";
import { mesonSymbol } from "./wording.js";

/** Of the mass. A narrower resonance is all peak and far tails, so it needs a logarithmic axis. */
const BROAD_WIDTH = 0.05;

interface Variable {
  readonly observable: Observable;
  readonly heading: string;
  readonly symbol: string;
  readonly unit?: string;
  readonly isLogY?: boolean;
}

function variablesOf({ run }: PlotContext): Variable[] {
  const { id, mass, width } = MESONS[run.info.settings.vectorMesonId];
  const meson = mesonSymbol(id);
  return [
    { observable: "Q2", heading: "Photon virtuality", symbol: "Q^{2}", unit: "GeV^{2}", isLogY: true },
    { observable: "W", heading: "Photon–nucleon energy", symbol: "W", unit: "GeV" },
    { observable: "xpom", heading: "Pomeron momentum fraction", symbol: "x_{P}" },
    { observable: "rapidity", heading: `Rapidity of the ${meson}`, symbol: `y_{${meson}}` },
    {
      observable: "mass",
      heading: `Mass of the ${meson}`,
      symbol: `m_{${meson}}`,
      unit: "GeV",
      isLogY: width < BROAD_WIDTH * mass,
    },
  ];
}

function xAxis({ edges, isLog }: Counts, label: string): Axis {
  return { label, isLog, min: edges[0], max: edges[edges.length - 1] };
}

/** @param factorOf turns a bin's count into its height */
function histogramSeries(counts: Counts, modes: PlotContext["modes"], factorOf: (bin: number) => number): Series[] {
  return modes.map((mode, place) => {
    const heights = counts[mode].map((n, i) => n * factorOf(i));
    return { mark: place === 0 ? "area" : "line", colour: MODE_COLOURS[mode], points: steps(counts.edges, heights) };
  });
}

function plotOf(context: PlotContext, name: string, modes: PlotContext["modes"], panel: Panel): ReportPlot["figure"] {
  const isEmpty = panel.series.every(({ points }) => points.every(({ y }) => y === 0));
  const legend = panel.series.map((series, i) => ({ ...series, label: modes[i] }));
  return { name, title: context.title, legend, panels: [{ ...panel, label: isEmpty ? "No events" : undefined }] };
}

function densityPanel({ modes, unit, eventWeight }: PlotContext, variable: Variable, counts: Counts, x: Axis): Panel {
  const { edges, isLog } = counts;
  const widthOf = (i: number): number => (isLog ? Math.log(edges[i + 1] / edges[i]) : edges[i + 1] - edges[i]);
  const series = histogramSeries(counts, modes, (i) => eventWeight / widthOf(i));
  const per = variable.unit && !isLog ? `/${variable.unit}` : "";
  const label = `dσ/d${isLog ? " ln " : ""}${variable.symbol} (${unit.name}${per})`;
  return { x, y: variable.isLogY ? logAxis(label, series) : axisFromZero(label, series), series };
}

/** A sharp value has no density. */
function countPanel(counts: Counts, modes: PlotContext["modes"], x: Axis): Panel {
  const series = histogramSeries(counts, modes, () => 1);
  return { x, y: { ...axisFromZero("events", series), isInteger: true }, series };
}

function distributionPlot(context: PlotContext, variable: Variable, fine: Counts): ReportPlot {
  const { histograms, modes, run } = context;
  const { observable, heading, symbol, unit } = variable;
  const counts = forPlotting(fine);
  const x = xAxis(counts, unit ? `${symbol} (${unit})` : symbol);
  const isSharp = fine.coherent.length !== FINE_BINS;
  const panel = isSharp ? countPanel(counts, modes, x) : densityPanel(context, variable, counts, x);
  const remark = isSharp ? `Every event has the mass ${MESONS[run.info.settings.vectorMesonId].mass} GeV.` : "";
  const outside = histograms.events().total - sum(totalsOf(counts));
  return { heading, figure: plotOf(context, observable, modes, panel), caption: remark + notShown(outside) };
}

function neutronPlot(context: PlotContext, all: Counts): ReportPlot {
  const { incoherent } = all;
  const end = Math.min(incoherent.length, Math.max(5, incoherent.findLastIndex((n) => n > 0) + 2));
  const counts = joinBins(all, 0, end, 1);
  const panel = countPanel(counts, ["incoherent"], { ...xAxis(counts, "neutrons in the event"), isInteger: true });
  const events = sum(incoherent);
  const mean = sum(incoherent.map((n, neutrons) => n * neutrons)) / events;
  const without = ((100 * incoherent[0]) / events).toFixed(1);
  return {
    heading: "Neutrons from the breakup",
    figure: plotOf(context, "neutrons", ["incoherent"], panel),
    caption: events > 0 ? `An incoherent event has ${mean.toFixed(1)} on average, and ${without}% have none.` : "",
  };
}

/** The histograms of the events alone. */
export function distributionPlots(context: PlotContext): ReportPlot[] {
  const { histograms } = context;
  const plots = variablesOf(context).flatMap((variable) => {
    const counts = histograms.counts(variable.observable);
    return counts ? [distributionPlot(context, variable, counts)] : [];
  });
  const neutrons = histograms.counts("neutrons");
  return neutrons ? [...plots, neutronPlot(context, neutrons)] : plots;
}
