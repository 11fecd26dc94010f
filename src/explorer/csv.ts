import type { Curves } from "./results.js";

const POLARIZATIONS = ["transverse", "longitudinal"] as const;

/** The columns are named as in `sartre dsigma`. Values are in nb/GeV² for dsigma_dt, and else in nb. */
export function curvesAsCsv({ spectrum = [], alongW = [], alongQ2 = [] }: Curves): string {
  const rows = Object.entries({ dsigma_dt: spectrum, sigma_W: alongW, sigma_Q2: alongQ2 }).flatMap(([curve, samples]) =>
    samples.flatMap(({ Q2, W, t, coherent, incoherent }) =>
      POLARIZATIONS.map((kind) => [curve, Q2, W, t, kind, coherent[kind], incoherent[kind]].join(",")),
    ),
  );
  return `curve,Q2,W,t,polarization,coherent,incoherent\n${rows.join("\n")}\n`;
}

export function profileAsCsv({ profile = [] }: Curves): string {
  const rows = profile.map(({ b, fromAmplitude, thickness }) => [b, fromAmplitude, thickness].join(","));
  return `b,fromAmplitude,thickness\n${rows.join("\n")}\n`;
}
