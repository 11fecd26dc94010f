import { parseHTML } from "linkedom";
import { beforeAll, describe, expect, test } from "vitest";
import type { Run } from "../../src/generator/run.js";
import { poissonInterval } from "../../src/report/counted-points.js";
import { distributionPlots } from "../../src/report/distribution-plots.js";
import { createHistogramEncoder, EventHistograms } from "../../src/report/histograms.js";
import { renderReport } from "../../src/report/page.js";
import { type PlotContext, plotContext } from "../../src/report/plot-context.js";
import { sum } from "../../src/report/rebin.js";
import { tPlots } from "../../src/report/t-plots.js";
import { OXYGEN, preparedRun } from "../support/runs.js";

const NO_MESSAGES = { warnings: [], notices: [] };

const runWith = async (keys) => (await preparedRun(keys, 0)).run;

function histogramsOf(run, events, blockSize = 1000) {
  const encoder = createHistogramEncoder(run.info);
  const histograms = new EventHistograms(run.info);
  for (let n = 0; n < events; n++) {
    encoder.add(run.eventAt(n));
    if ((n + 1) % blockSize === 0 || n + 1 === events) histograms.append(encoder.take());
  }
  return histograms;
}

/** Of a histogram's outline, in the variable or its logarithm. */
function area({ points }, { isLog }) {
  const place = ({ x }) => (isLog ? Math.log(x) : x);
  return sum(points.slice(1).map((point, i) => points[i].y * (place(point) - place(points[i]))));
}

describe("e + O with breakup", () => {
  const events = 20_000;
  let run: Run;
  let context: PlotContext;
  beforeAll(async () => {
    run = await runWith({ ...OXYGEN, Wmin: 30 });
    context = plotContext(run, histogramsOf(run, events));
  });

  test("the counts are those of the events, however they are split into blocks", () => {
    const sample = Array.from({ length: 500 }, (_, n) => run.eventAt(n)).filter((event) => event.excitationEnergy > 0);
    const neutronsOf = ({ particles }) => particles.filter(({ pdgId }) => pdgId === 2112).length;
    for (const blockSize of [7, 500]) {
      const histograms = histogramsOf(run, 500, blockSize);
      expect(histograms.events()).toEqual({ total: 500, incoherent: sample.length, coherent: 500 - sample.length });
      const { edges, incoherent } = histograms.counts("forwardT") ?? histograms.counts("wholeT");
      const inBin = (i) => sample.filter(({ t }) => -t >= edges[i] && -t < edges[i + 1]).length;
      expect(incoherent).toEqual(incoherent.map((_, i) => inBin(i)));
      const neutrons = histograms.counts("neutrons").incoherent;
      expect(neutrons).toEqual(neutrons.map((_, n) => sample.filter((event) => neutronsOf(event) === n).length));
    }
  });

  test("each histogram's area is its cross section", () => {
    const plots = distributionPlots(context);
    expect(plots.map(({ figure }) => figure.name)).toEqual(["Q2", "W", "xpom", "rapidity", "mass"]);
    const counted = context.histograms.events();
    for (const { figure, caption } of plots) {
      const [{ series, x, y }] = figure.panels;
      expect(caption).toBe("");
      expect(y.label).toContain(`(${context.unit.name}`);
      for (const [i, mode] of ["coherent", "incoherent"].entries()) {
        const nb = (run.info.crossSections.total * counted[mode]) / events;
        expect((area(series[i], x) * context.unit.inNb) / nb).toBeCloseTo(1, 9);
      }
    }
  });

  test("the events scatter about the curve by their error bars, and the curve shows the dips", () => {
    const [main, tail] = tPlots(context).map(({ figure }) => figure.panels[0]);
    const ratios = [main, tail].flatMap(({ ratio }) => ratio.series.flatMap(({ points }) => points));
    const chi2 = sum(ratios.map(({ y, yRange }) => ((y - 1) / (y - (y > 1 ? yRange.min : yRange.max))) ** 2));
    expect(ratios.length).toBeGreaterThan(60);
    expect(Math.abs(chi2 / ratios.length - 1)).toBeLessThan(4 * Math.sqrt(2 / ratios.length));

    const [curve, , dots] = main.series;
    const peak = curve.points.find(({ x }) => x === dots.points[1].x);
    expect(dots.points[1].y / peak.y).toBeCloseTo(1, 1);
    const dips = curve.points.filter(({ y }, i, all) => y < all[i - 1]?.y && y < all[i + 1]?.y);
    expect(dips.length).toBeGreaterThanOrEqual(2);
    expect(tail.x.max).toBe(3);
  });
});

test("the error bars are Garwood's intervals", () => {
  // From the quantiles of the χ² distribution.
  for (const [n, min, max] of [
    [1, 0.173, 3.3],
    [10, 6.891, 14.267],
    [100, 90.02, 111.03],
  ]) {
    expect(Math.abs(poissonInterval(n).min / min - 1)).toBeLessThan(0.01);
    expect(Math.abs(poissonInterval(n).max / max - 1)).toBeLessThan(0.01);
  }
});

const NARROW = { Q2min: 0.002, Q2max: 0.003, Wmin: 40, Wmax: 40.1, tmin: -0.02, tmax: -0.01 };
const USUAL = ["dsigma-dt", "Q2", "W", "xpom", "rapidity", "mass"];

test.each([
  ["no events", NARROW, 0],
  ["one event", NARROW, 1],
  ["the pole mass", { ...NARROW, mesonLineShape: false }, 300],
  ["DVCS", { ...NARROW, vectorMesonId: 22 }, 300],
  [
    "the ρ, coherent only",
    { ...OXYGEN, vectorMesonId: 113, decayDaughterId: 211, Wmin: 30, diffractiveMode: "coherent" },
    300,
  ],
  ["incoherent only", { ...OXYGEN, Wmin: 30, diffractiveMode: "incoherent", enableNuclearBreakup: false }, 300],
  ["p + p", { UPC: true, eBeamEnergy: 6800, hBeamEnergy: 6800 }, 300],
])("%s gives every plot, with every event in it", async (_, keys, events) => {
  const run = await runWith(keys);
  const page = renderReport(run, histogramsOf(run, events), 0, NO_MESSAGES);
  const figures = [...parseHTML(page).document.querySelectorAll("figure")];
  expect(figures.map(({ id }) => id)).toEqual(keys.UPC ? USUAL.toSpliced(1, 0, "pt2") : USUAL);
  expect(page).not.toMatch(/NaN|Infinity|undefined|outside this range/);
  for (const figure of figures.slice(1)) expect(figure.textContent.includes("No events")).toBe(events === 0);
});

test("user strings and messages stay text", async () => {
  const text = `</dd><script>alert('1')</script><img src=x> &amp; x_{1}`;
  const run = await runWith({ ...NARROW, userString: text });
  const { document } = parseHTML(renderReport(run, histogramsOf(run, 10), 0, { warnings: [text], notices: [text] }));
  expect(document.querySelectorAll("script, img")).toHaveLength(0);
  expect([...document.querySelectorAll("li")].map((item) => item.textContent)).toEqual([text, text]);
  expect(document.querySelector("dl").textContent).toContain(text);
  expect(document.querySelector("header").textContent).not.toContain("no warnings");
});
