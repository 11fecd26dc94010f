import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { compareSet, comparisonOf } from "../../src/fit/comparison.js";
import { parseMeasurements } from "../../src/fit/measurement-file.js";
import { comparisonFigure } from "../../src/report/comparison/figure.js";
import { renderComparison } from "../../src/report/comparison/page.js";
import { projectRoot } from "../support/shared.js";

const HEADER = "observable,vectorMesonId,A,diffractiveMode,Q2,W,t,tmin,value,error";
const folder = join(projectRoot, "measurements");

function tooHighBy(factor, bytes, name) {
  const set = parseMeasurements(bytes, name);
  return compareSet(
    set,
    set.rows.map(({ value }) => factor * value),
  );
}
const ownSet = (lines, name = "own.csv") => tooHighBy(1.25, Buffer.from([HEADER, ...lines].join("\n")), name);
const isData = ({ mark }) => mark === "dots";
const pointsOf = (series) => series.flatMap(({ points }) => points);

test.each(readdirSync(folder).filter((name) => name.endsWith(".csv")))("%s shows every point in the frame", (name) => {
  const set = tooHighBy(1.25, readFileSync(join(folder, name)), name);
  const { panels } = comparisonFigure(set);
  expect(panels.flatMap(({ series }) => pointsOf(series.filter(isData)))).toHaveLength(set.points);
  for (const { series, ratio, x, y } of panels) {
    const heights = (kind) =>
      pointsOf(kind)
        .map((point) => point.y)
        .toSorted((a, b) => a - b);
    const [data, model] = [series.filter(isData), series.filter((one) => !isData(one))].map(heights);
    expect(model.map((height, i) => (height / data[i]).toFixed(9))).toEqual(data.map(() => "1.250000000"));
    for (const point of pointsOf(series)) {
      expect(point.x > x.min && point.x < x.max && point.y > y.min && point.y < y.max).toBe(true);
    }
    for (const point of pointsOf(ratio.series)) expect(point.y).toBeCloseTo(1.25, 9);
    expect(ratio.y.max).toBeGreaterThan(1.25);
  }
});

test("a set may have more points than a call takes arguments", () => {
  const set = ownSet(["dsigma_dt,443,1,coherent,0,90,-0.1,,100,10"]);
  const rows = Array.from({ length: 80_000 }, (_, i) => ({ ...set.rows[0], t: -1e-5 * i }));
  const [{ x, ratio }] = comparisonFigure({ ...set, rows, predictions: rows.map(() => 125) }).panels;
  expect(x.max).toBeGreaterThan(0.8);
  expect(pointsOf(ratio.series)).toHaveLength(rows.length);
});

test("the axis is the variable that was scanned, and the series are the steps of another", () => {
  const lines = [20, 5].flatMap((Q2) =>
    [90, 30, 60].map((W) => `dsigma_dt,443,1,coherent,${Q2},${W},-0.1,,${50 * W},100`),
  );
  const [panel, ...others] = comparisonFigure(ownSet(lines)).panels;
  expect(others).toEqual([]);
  expect(panel.title).toBe("γ* p → J/ψ p, |t| = 0.1 GeV^{2}");
  expect([panel.x.label, panel.y.label]).toEqual(["W (GeV)", "dσ/dt (μb/GeV^{2})"]);
  expect(panel.legend.map(({ label }) => label)).toEqual(["Q^{2} = 5 GeV^{2}", "Q^{2} = 20 GeV^{2}"]);
  const { points } = panel.series.find(isData);
  expect(points.map(({ x }) => x)).toEqual([30, 60, 90]);
  expect([points[0].y, points[0].yRange.min, points[0].yRange.max]).toEqual([1.5, 1.4, 1.6]);
});

test("each process in a file gets its own panel, and no line joins scattered points", () => {
  const scattered = Array.from({ length: 9 }, (_, i) => `sigma,333,1,coherent,${i + 1},${40 + i},,-1,${100 - i},5`);
  const { panels } = comparisonFigure(ownSet([...scattered, "sigma,443,197,incoherent,0,25,,-1,900,50"]));
  expect(panels.map(({ title }) => title)).toEqual([
    "γ* p → φ p, |t| < 1 GeV^{2}, various Q^{2}",
    "γ Au → J/ψ Au*, |t| < 1 GeV^{2}",
  ]);
  expect(new Set(panels.flatMap(({ series }) => series.map(({ mark }) => mark)))).toEqual(new Set(["levels", "dots"]));
});

test("the page has each set with its citation, and users' text stays text", () => {
  const text = `<img src=x> "&amp;" '<b>`;
  const set = ownSet([`# ${text}`, "sigma,443,1,coherent,0,90,,-1,70,7"], `${text}.csv`);
  const page = renderComparison(comparisonOf([set, set], [{ name: text, reason: text }]), {
    title: text,
    parameters: [
      { name: "shadowingOnset", value: 0.0036524, error: 0.00041234 },
      { name: text, value: 6 },
    ],
  });
  const { document } = parseHTML(page);
  const texts = (selector) => [...document.querySelectorAll(selector)].map(({ textContent }) => textContent);
  expect(document.querySelectorAll("img, b")).toHaveLength(0);
  expect(texts("h1")).toEqual([text]);
  expect(texts("figcaption")).toEqual([`${text}.`, `${text}.`]);
  expect(texts("li")).toEqual([`${text}: ${text}`]);
  expect(texts("dd")).toEqual(["0.00365 ± 0.00041", "6"]);
  expect(texts(".total td").slice(0, 2)).toEqual(["2", (2 * (Math.log(1.25) ** 2 / 0.0125)).toFixed(1)]);
  const ids = [...document.querySelectorAll("figure")].map(({ id }) => `#${id}`);
  expect([...document.querySelectorAll("tbody a")].map((link) => link.getAttribute("href"))).toEqual([...new Set(ids)]);
  expect(page).not.toMatch(/NaN|Infinity|undefined/);
});
