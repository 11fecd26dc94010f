import type { SettingsInput } from "../src/settings/declaration.js";
import { type Datum, errorsOf } from "./comparison.js";
import { readRows } from "./csv.js";
import { startRun } from "./runs.js";

const PB_PER_NB = 1000;
const KEYS = Object.freeze({
  eBeamEnergy: 27.5,
  hBeamEnergy: 920,
  vectorMesonId: 443,
  tmin: -1,
  diffractiveMode: "coherent",
});

/** ep → e J/ψ p, integrated over each bin with the electron's flux, which `compare` has no observable for. */
export async function zeusBins(model: SettingsInput): Promise<Datum[]> {
  const rows = readRows("validation/measurements/zeus2004_jpsi_sigma_ep_table2.csv");
  const run = await startRun({ ...KEYS, ...model, Q2min: Math.min(...rows.map((row) => row.Q2min_GeV2)) });
  return rows.map((row) => {
    const Q2 = { min: row.Q2min_GeV2, max: row.Q2max_GeV2 };
    const { total } = run.crossSections({ Q2, W: { min: row.Wmin_GeV, max: row.Wmax_GeV } });
    return { x: Math.sqrt(Q2.min * Q2.max), value: row.sigma_ep_pb, ...errorsOf(row), model: PB_PER_NB * total };
  });
}
