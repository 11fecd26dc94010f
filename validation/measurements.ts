import { join } from "node:path";
import { type Comparison, compareSet, type SetComparison } from "../src/fit/comparison.js";
import { comparisonFigure } from "../src/report/comparison/figure.js";
import { COLOURS, type Figure, GREY, type Panel, type Series } from "../src/report/plot/figure.js";
import { sum } from "../src/report/rebin.js";
import type { SettingValues } from "../src/settings/declaration.js";
import { projectRoot } from "../test/support/shared.js";
import { pullOf, ratioOf } from "./comparison.js";
import { compared } from "./runs.js";
import { image, type Section, table } from "./section.js";
import { median } from "./statistics.js";
import { zeusBins } from "./zeus.js";

const MODELS: readonly Partial<SettingValues>[] = [
  { dipoleModelParameterSet: "GF26" },
  { dipoleModelParameterSet: "KMW" },
];
const HEADER = ["Set", "Points", "GF26 / data", "χ² per point", "KMW / data", "χ² per point"];
const NOT_FITTED = join(projectRoot, "validation", "measurements", "not-fitted");
/** The sets of each panel of the figure. */
const PANELS = [
  [/^zeus2002_jpsi/, "γ p → J/ψ p"],
  [/^h1_2013_jpsi_pdiss/, "γ p → J/ψ Y, with proton dissociation"],
  [/_jpsi_coh_sigma_W_gammaPb/, "γ Pb → J/ψ Pb"],
  [/_jpsi_coh_dsigdy/, "Pb + Pb → Pb J/ψ Pb at 5.02 TeV"],
] as const;

type Summary = Pick<SetComparison, "points" | "chi2" | "medianRatio">;

const cellsOf = (set: Summary | undefined): string[] =>
  set ? [set.medianRatio.toFixed(2), (set.chi2 / set.points).toFixed(1)] : ["", ""];

function rowsOf([fitted, published]: readonly Comparison[]): (string | number)[][] {
  return fitted.sets.map((set) => [
    `\`${set.name}\``,
    set.points,
    ...cellsOf(set),
    ...cellsOf(published.sets.find(({ name }) => name === set.name)),
  ]);
}

async function zeusSummary(model: Partial<SettingValues>): Promise<Summary> {
  const bins = await zeusBins(model);
  return {
    points: bins.length,
    chi2: sum(bins.map((bin) => pullOf(bin) ** 2)),
    medianRatio: median(bins.map(ratioOf)),
  };
}

/** The first panel of the matching sets, taken as one. Two equal beams give the same at ±y. */
function panelOf({ sets }: Comparison, pattern: RegExp): Panel | undefined {
  const chosen = sets.filter(({ name }) => pattern.test(name));
  if (chosen.length === 0) return undefined;
  const rows = chosen.flatMap((set) => set.rows).map((row) => ({ ...row, rapidity: Math.abs(row.rapidity) }));
  return comparisonFigure(
    compareSet(
      { name: "", citation: [], rows },
      chosen.flatMap(({ predictions }) => predictions),
    ),
  ).panels[0];
}

function figureOf([fitted, published]: readonly Comparison[]): Figure {
  const panels = PANELS.flatMap(([pattern, title]) => {
    const [panel, other] = [fitted, published].map((comparison) => panelOf(comparison, pattern));
    const curves = (other?.series ?? [])
      .filter(({ mark }) => mark === "line")
      .map((series): Series => ({ ...series, mark: "dashes", colour: GREY }));
    if (!panel) return [];
    return {
      ...panel,
      title,
      y: { ...panel.y, max: Math.max(panel.y.max, other?.y.max ?? 0) },
      series: [...curves, ...panel.series],
    };
  });
  return {
    name: "model-and-data",
    title: "J/ψ at HERA (ZEUS, H1) and at the LHC (ALICE, CMS, LHCb)",
    legend: [
      { mark: "dots", colour: COLOURS[0], label: "data" },
      { mark: "line", colour: COLOURS[0], label: "GF26" },
      { mark: "dashes", colour: GREY, label: "KMW" },
    ],
    panels,
    columns: 2,
    panelSize: { width: 460, height: 280 },
  };
}

export async function measurementsSection(): Promise<Section> {
  const inFit = MODELS.map((model) => compared(model));
  const outside = MODELS.map((model) => compared(model, [NOT_FITTED]));
  const zeus = await Promise.all(MODELS.map(zeusSummary));
  const figure = figureOf(inFit);
  const [fitted, published] = inFit.map(({ chi2, points }) => `χ² = ${chi2.toFixed(0)} for ${points} points`);
  const text = `## Measurements

These are the results of [\`sartre compare\`](fit.md) for bSat with both corrections; its \`--report\` plots every set. The ratios are medians. GF26 was fitted to the first table, and has ${fitted}. KMW was not, and has ${published}, since its smooth proton does not dissociate. The [data files](../measurements/README.md) name their papers, and were not checked against the printed tables.

${image(figure)}

${table(HEADER, rowsOf(inFit))}

Neither set was fitted to the following, though GF26's fit holds H1's φ cross sections from the same events, integrated over t. ZEUS's ep → e J/ψ p (Nucl. Phys. B695 (2004) 3) is integrated over each bin with the electron's flux, and its χ² has no floor on the errors.

${table(HEADER, [...rowsOf(outside), ["ZEUS, ep → e J/ψ p", zeus[0].points, ...zeus.flatMap(cellsOf)]])}`;
  return { text, figures: [figure] };
}
