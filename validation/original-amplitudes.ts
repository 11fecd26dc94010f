import type { Interval } from "../src/numerics/interval.js";
import { linearSpace } from "../src/numerics/quadrature.js";
import { COLOURS, type Figure, INK, logAxis, type Series } from "../src/report/plot/figure.js";
import { type Bin, LEAST_W, type TableChoice, TableComparison } from "./original-tables.js";
import { image, type Section, table } from "./section.js";
import { median, quantile } from "./statistics.js";

const SAMPLED_BINS = 500;
/** The share of the ratios that is left out at each end of the quoted range. */
const TAIL = 0.05;
/** The figure shows the tables' bins nearest to this Q² and W. */
const SHOWN = Object.freeze({ Q2: 2, W: 60, absT: { min: 0, max: 0.2 } });

const TARGETS: Readonly<Record<number, string>> = Object.freeze({ 1: "p", 197: "Au", 208: "Pb with hot spots" });
const CONTENTS: Readonly<Record<TableChoice["kind"], string>> = Object.freeze({
  mean: "|⟨A⟩|",
  meanSquare: "⟨|A|²⟩",
  variance: "variance",
  lambdaReal: "λ_real",
  lambdaSkew: "λ_skew",
});

type Case = readonly [
  A: number,
  parameterSet: TableChoice["parameterSet"],
  kind: TableChoice["kind"],
  polarization: TableChoice["polarization"],
  absT: Interval,
];

/** In GeV². Means are compared away from their zeros, where a ratio means nothing. */
const BEFORE_PROTON_DIP: Interval = Object.freeze({ min: 0, max: 1.5 });
const FORWARD_PEAK: Interval = Object.freeze({ min: 0, max: 0.005 });
const THIRD_LOBE: Interval = Object.freeze({ min: 0.06, max: 0.09 });

const CASES: readonly Case[] = [
  [1, "STU", "mean", "transverse", BEFORE_PROTON_DIP],
  [1, "STU", "lambdaReal", "transverse", BEFORE_PROTON_DIP],
  [1, "STU", "lambdaSkew", "transverse", BEFORE_PROTON_DIP],
  [1, "KMW", "mean", "transverse", BEFORE_PROTON_DIP],
  [1, "KMW", "mean", "longitudinal", BEFORE_PROTON_DIP],
  [1, "KMW", "lambdaReal", "transverse", BEFORE_PROTON_DIP],
  [197, "KMW", "mean", "transverse", FORWARD_PEAK],
  [197, "KMW", "mean", "longitudinal", FORWARD_PEAK],
  [197, "KMW", "mean", "transverse", THIRD_LOBE],
  [197, "KMW", "meanSquare", "transverse", { min: 0.05, max: 0.5 }],
  [208, "STU", "mean", "transverse", FORWARD_PEAK],
  [208, "STU", "variance", "transverse", { min: 0.05, max: 0.5 }],
  [208, "STU", "variance", "transverse", { min: 1, max: 3 }],
];

async function rowOf(originalDir: string, [A, parameterSet, kind, polarization, absT]: Case): Promise<string[]> {
  const comparison = await TableComparison.open(
    originalDir,
    { A, parameterSet, kind, polarization },
    { hasSubstructure: A === 208 },
  );
  const ratios = comparison.sample(absT, SAMPLED_BINS).map(({ original, ours }) => original / ours);
  const [low, high] = [TAIL, 1 - TAIL].map((share) => quantile(ratios, share));
  const digits = high - low < 0.005 ? 5 : 3;
  return [
    `${TARGETS[A]}, ${parameterSet}`,
    `${CONTENTS[kind]}, ${polarization[0].toUpperCase()}`,
    `${absT.min} to ${absT.max}`,
    median(ratios).toPrecision(digits),
    `${low.toPrecision(digits)} to ${high.toPrecision(digits)}`,
  ];
}

/** The line of bins in t at the Q² and W nearest to those of `SHOWN`. */
function nearestLine(bins: readonly Bin[]): Bin[] {
  const distance = ({ Q2, W }: Bin): number => Math.hypot(Math.log(Q2 / SHOWN.Q2), Math.log(W / SHOWN.W));
  const least = bins.reduce((best, bin) => Math.min(best, distance(bin)), Infinity);
  return bins.filter((bin) => distance(bin) < least + 1e-4);
}

async function goldSeries(
  originalDir: string,
  kind: "mean" | "meanSquare",
  colour: string,
): Promise<{ at: Bin; curve: Series; dots: Series; ratio: Series }> {
  const comparison = await TableComparison.open(originalDir, {
    A: 197,
    parameterSet: "KMW",
    kind,
    polarization: "transverse",
  });
  const bins = nearestLine(comparison.binsWithin(SHOWN.absT));
  const power = kind === "mean" ? 2 : 1;
  const oursAt = (absT: number): number => comparison.oursAt({ ...bins[0], absT }) ** power;
  const curve = Array.from(linearSpace(SHOWN.absT.min, SHOWN.absT.max, 301), (x) => ({ x, y: oursAt(x) }));
  const points = bins.map(({ absT, original }) => ({ x: absT, y: original ** power }));
  return {
    at: bins[0],
    curve: { mark: "line", colour, points: curve },
    dots: { mark: "dots", colour, points },
    ratio: { mark: "dots", colour, points: points.map(({ x, y }) => ({ x, y: y / oursAt(x) })) },
  };
}

async function goldFigure(originalDir: string): Promise<Figure> {
  const parts = [
    await goldSeries(originalDir, "mean", COLOURS[0]),
    await goldSeries(originalDir, "meanSquare", COLOURS[1]),
  ];
  const series = parts.flatMap(({ curve, dots }) => [curve, dots]);
  const { Q2, W } = parts[0].at;
  return {
    name: "original-tables",
    title: `γ*_{T} Au → J/ψ Au, Q^{2} = ${Q2.toFixed(2)} GeV^{2}, W = ${W.toFixed(1)} GeV, bSat KMW`,
    legend: [
      { ...parts[0].curve, label: "|⟨A⟩|^{2}" },
      { ...parts[1].curve, label: "⟨|A|^{2}⟩" },
      { mark: "dots", colour: INK, label: "the original's table" },
      { mark: "line", colour: INK, label: "computed" },
    ],
    panels: [
      {
        x: { label: "|t| (GeV^{2})", ...SHOWN.absT },
        y: logAxis("squared amplitude (fm^{4})", series, 7),
        series,
        ratio: { y: { label: "table / ours", min: 0.5, max: 1.5 }, series: parts.map(({ ratio }) => ratio) },
      },
    ],
    panelSize: { width: 660, height: 380 },
  };
}

export async function amplitudesSection(originalDir: string): Promise<Section> {
  const rows: string[][] = [];
  for (const which of CASES) rows.push(await rowOf(originalDir, which));
  const figure = await goldFigure(originalDir);
  const text = `### Amplitude tables

Each row compares the original's bSat J/ψ tables with our computed amplitudes at the centres of ${SAMPLED_BINS} bins, drawn at random from those above W = ${LEAST_W} GeV. The range holds the central ${100 * (1 - 2 * TAIL)}% of the ratios.

${table(["Target, set", "Content", "|t| (GeV²)", "Median of table / ours", "Range"], rows)}

${image(figure)}

Beside the dips the ratio leaves its strip. The known differences are these, and computed amplitudes reproduce none of them:

- The proton's STU tables use the same formulas as we do. The KMW tables come from older code, and their ⟨|A|²⟩ carries the noise of its configurations.
- The longitudinal KMW tables are too large, as if the r² term in ∇²φ_L had been taken in fm². The excess is far greater for the ρ at small Q², whose tables are not compared here.
- The mean for gold includes the size of the nucleon in the tables of the forward region, and leaves it out in those beyond.
- The bNonSat tables of the ρ and of DVCS, also not compared here, fit the gluon parameters of bSat.
- The tables are linear in W², so near the threshold the original's cross section is mostly interpolation.
- The hot spots of the lead tables have a somewhat different profile.`;
  return { text, figures: [figure] };
}
