import { linearSpace } from "../src/numerics/quadrature.js";
import { COLOURS, type Figure, INK, logAxis, type Series } from "../src/report/plot/figure.js";
import { type Bin, photoproductionAt, TableComparison } from "./original-tables.js";
import { image, type Section, span } from "./section.js";

const LEAD = Object.freeze({ A: 208, parameterSet: "STU", kind: "variance", polarization: "transverse" } as const);
const XPOM = 1e-3;
const ABS_T = Object.freeze({ min: 0.01, max: 2 });

/** At each |t| of the tables, the bin nearest to `XPOM`. */
function binsNearXpom(bins: readonly Bin[]): Bin[] {
  const distance = ({ xpom }: Bin): number => Math.abs(Math.log(xpom / XPOM));
  const nearest = new Map<number, Bin>();
  for (const bin of bins) {
    const best = nearest.get(bin.absT);
    if (!best || distance(bin) < distance(best)) nearest.set(bin.absT, bin);
  }
  return [...nearest.values()].sort((a, b) => a.absT - b.absT);
}

export async function leadVarianceSection(originalDir: string): Promise<Section> {
  const spotted = await TableComparison.open(originalDir, LEAD, { hasSubstructure: true });
  const smooth = await TableComparison.open(originalDir, LEAD);
  const bins = binsNearXpom(spotted.binsWithin(ABS_T));
  const pointAt = (absT: number): Omit<Bin, "original"> => photoproductionAt(bins[0].xpom, absT);
  const curveOf = (comparison: TableComparison, mark: Series["mark"]): Series => ({
    mark,
    colour: COLOURS[1],
    points: Array.from(linearSpace(ABS_T.min, ABS_T.max, 200), (x) => ({ x, y: comparison.oursAt(pointAt(x)) })),
  });
  const [withSpots, without] = [curveOf(spotted, "line"), curveOf(smooth, "dashes")];
  const dots: Series = {
    mark: "dots",
    colour: INK,
    points: bins.map(({ absT, original }) => ({ x: absT, y: original })),
  };
  const ratios = bins.map((bin) => ({ x: bin.absT, y: spotted.oursAt(bin) / bin.original }));
  const series = [withSpots, without, dots];
  const figure: Figure = {
    name: "original-lead",
    title: `γ Pb → J/ψ Pb*, x_{P} ≈ ${XPOM}, bSat STU`,
    legend: [
      { ...withSpots, label: "hot spots" },
      { ...without, label: "smooth nucleons" },
      { ...dots, label: "the original's tables" },
    ],
    panels: [
      {
        x: { label: "|t| (GeV^{2})", min: 0, max: ABS_T.max },
        y: logAxis("variance (fm^{4})", series, 4),
        series,
        ratio: { y: { label: "ours / table", min: 0.5, max: 1.5 }, series: [{ ...dots, points: ratios }] },
      },
    ],
    panelSize: { width: 660, height: 380 },
  };
  const range = span(
    ratios.map(({ y }) => y),
    2,
  );
  const text = `### Hot spots in lead

${image(figure)}

The original's lead tables were made with hot spots, of a somewhat different profile. With \`hasSubstructure = true\` and the published spots, our variance is ${range} times theirs, over the ${bins.length} bins from |t| = ${ABS_T.min} to ${ABS_T.max} GeV² that lie nearest to x_P = ${XPOM}.`;
  return { text, figures: [figure] };
}
