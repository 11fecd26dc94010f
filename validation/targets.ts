import { linearSpace } from "../src/numerics/quadrature.js";
import { MODES } from "../src/report/histograms.js";
import { type Figure, type LegendEntry, logAxis, type Series, type Style } from "../src/report/plot/figure.js";
import { MODE_COLOURS } from "../src/report/plot-context.js";
import { computedCrossSection } from "./runs.js";
import { image, type Section, table } from "./section.js";

const POINT = Object.freeze({ Q2: 2, W: 60, polarization: "transverse" } as const);
const ABS_T = Object.freeze({ min: 0, max: 0.15 });
const LISTED_ABS_T = [0.003, 0.012, 0.025, 0.05, 0.1, 0.5];
/** Both have the same R and a, and both take their mean from configurations. */
const URANIUM = Object.freeze({
  A: 238,
  nuclearDeformation: true,
  modesToCalculate: 2,
  numberOfConfigurations: 10_000,
});
const SHAPES = Object.freeze({ deformed: {}, spherical: { nuclearBeta2: 0, nuclearBeta4: 0 } });

type Mode = (typeof MODES)[number];

const styleOf = (mode: Mode, shape: string): Style => ({
  mark: shape === "deformed" ? "line" : "dashes",
  colour: MODE_COLOURS[mode],
});

export async function uraniumSection(): Promise<Section> {
  const deformed = await computedCrossSection({ ...URANIUM, ...SHAPES.deformed });
  const spherical = await computedCrossSection({ ...URANIUM, ...SHAPES.spherical });
  const absTs = Array.from(linearSpace(ABS_T.min, ABS_T.max, 401));
  const series = Object.entries({ deformed, spherical }).flatMap(([shape, crossSection]) => {
    const values = absTs.map((absT) => crossSection.at({ ...POINT, t: -absT }));
    return MODES.map((mode): Series & LegendEntry => {
      const points = absTs.map((x, i) => ({ x, y: values[i][mode] }));
      return { ...styleOf(mode, shape), label: `${mode}, ${shape}`, points };
    });
  });
  const figure: Figure = {
    name: "uranium",
    title: `γ*_{T} U → J/ψ U, Q^{2} = ${POINT.Q2} GeV^{2}, W = ${POINT.W} GeV, bSat KMW`,
    legend: series,
    panels: [{ x: { label: "|t| (GeV^{2})", ...ABS_T }, y: logAxis("dσ/dt (nb/GeV^{2})", series, 6), series }],
    panelSize: { width: 660, height: 400 },
  };
  const ratios = LISTED_ABS_T.map((absT) => {
    const [withBetas, without] = [deformed, spherical].map((one) => one.at({ ...POINT, t: -absT }).incoherent);
    return (withBetas / without).toFixed(2);
  });
  const text = `## Deformed uranium

${image(figure)}

A deformed nucleus looks different from one collision to the next, on the scale of its own size. That adds to the incoherent cross section at small |t|, and leaves the shorter scales alone. The sphere has the same R and a, with every β set to 0. Each curve comes from ${URANIUM.numberOfConfigurations.toLocaleString("en")} configurations.

${table(["|t| (GeV²)", ...LISTED_ABS_T.map(String)], [["Incoherent, deformed over spherical", ...ratios]])}`;
  return { text, figures: [figure] };
}
