import type { Axis } from "../src/report/plot/figure.js";
import { type Comparison, type Datum, errorsOf } from "./comparison.js";
import { type Row, readMeasurements } from "./csv.js";
import { computedCrossSection, startRun } from "./runs.js";
import { groupBy } from "./statistics.js";

const PB_PER_NB = 1000;
const ZEUS_KEYS = Object.freeze({ eBeamEnergy: 27.5, hBeamEnergy: 920, vectorMesonId: 443, tmin: -1 });

interface H1Set {
  readonly file: string;
  readonly name: string;
  readonly title: string;
  readonly vectorMesonId: number;
  readonly x: Axis;
  readonly xColumn: string;
  readonly groupOf: (row: Row) => string;
}

const againstT = (max: number): Pick<H1Set, "x" | "xColumn"> => ({
  x: { label: "|t| (GeV^{2})", min: 0, max },
  xColumn: "abs_t_GeV2",
});
const byQ2 = (row: Row): string => `Q^{2} = ${row.Q2_GeV2} GeV^{2}`;

const H1_SETS: readonly H1Set[] = [
  {
    file: "h1_2005_jpsi_elastic_dsigdt",
    name: "h1-jpsi",
    title: "γp → J/ψ p, H1",
    vectorMesonId: 443,
    x: { label: "W (GeV)", min: 38, max: 300, isLog: true },
    xColumn: "W_GeV",
    groupOf: (row) => `|t| = ${row.abs_t_GeV2} GeV^{2}`,
  },
  {
    file: "h1_2010_rho_elastic_dsigdt",
    name: "h1-rho",
    title: "γ*p → ρ p, H1",
    vectorMesonId: 113,
    ...againstT(0.5),
    groupOf: byQ2,
  },
  {
    file: "h1_2010_phi_elastic_dsigdt",
    name: "h1-phi",
    title: "γ*p → φ p, H1",
    vectorMesonId: 333,
    ...againstT(0.5),
    groupOf: byQ2,
  },
  {
    file: "h1_2008_dvcs_dsigdt",
    name: "h1-dvcs",
    title: "γ*p → γ p, H1",
    vectorMesonId: 22,
    ...againstT(0.9),
    groupOf: (row) => `${byQ2(row)}, W = ${row.W_GeV} GeV`,
  },
];

/** Transverse plus longitudinal, at the quoted point. */
async function h1Comparison({ file, name, title, vectorMesonId, x, xColumn, groupOf }: H1Set): Promise<Comparison> {
  const crossSection = await computedCrossSection({ vectorMesonId });
  const datumOf = (row: Row): Datum => {
    const point = { Q2: row.Q2_GeV2, W: row.W_GeV, t: -row.abs_t_GeV2 };
    const [transverse, longitudinal] = (["transverse", "longitudinal"] as const).map(
      (polarization) => crossSection.at({ ...point, polarization }).coherent,
    );
    return { x: row[xColumn], value: row.dsigma_dt_nb_per_GeV2, ...errorsOf(row), model: transverse + longitudinal };
  };
  const groups = groupBy(readMeasurements(file), groupOf).map(([label, rows]) => ({ label, data: rows.map(datumOf) }));
  return { name, title, x, yLabel: "dσ/dt (nb/GeV^{2})", isLogY: true, groups };
}

/** Integrated over each bin, with the electron's flux. */
async function zeusComparison(): Promise<Comparison> {
  const rows = readMeasurements("zeus2004_jpsi_sigma_ep_table2");
  const run = await startRun({ ...ZEUS_KEYS, Q2min: Math.min(...rows.map((row) => row.Q2min_GeV2)) });
  const datumOf = (row: Row): Datum => {
    const Q2 = { min: row.Q2min_GeV2, max: row.Q2max_GeV2 };
    const { total } = run.crossSections({ Q2, W: { min: row.Wmin_GeV, max: row.Wmax_GeV } });
    return { x: Math.sqrt(Q2.min * Q2.max), value: row.sigma_ep_pb, ...errorsOf(row), model: PB_PER_NB * total };
  };
  const groups = groupBy(rows, (row) => `${row.Wmin_GeV} < W < ${row.Wmax_GeV} GeV`);
  return {
    name: "zeus-jpsi",
    title: "ep → e J/ψ p, ZEUS",
    x: { label: "Q^{2} (GeV^{2}), geometric centre of the bin", min: 0.2, max: 100, isLog: true },
    yLabel: "σ in the bin (pb)",
    isLogY: true,
    groups: groups.map(([label, members]) => ({ label, data: members.map(datumOf) })),
  };
}

export function heraComparisons(): Promise<Comparison[]> {
  return Promise.all([...H1_SETS.map(h1Comparison), zeusComparison()]);
}
