import type { Run } from "../src/generator/run.js";
import type { Interval } from "../src/numerics/interval.js";
import { PROTON_MASS, PROTON_MASS2 } from "../src/physics/constants.js";
import { largeComponent } from "../src/physics/kinematics.js";
import { MESONS } from "../src/physics/particles.js";
import { type Comparison, type Datum, errorsOf } from "./comparison.js";
import { type Row, readMeasurements } from "./csv.js";
import { startRun } from "./runs.js";

const NB_PER_MB = 1e6;
const CURVE = Object.freeze({ step: 0.1, points: 48 });
const DATA_SETS = Object.freeze({
  "ALICE central": "alice2021_jpsi_coh_dsigdy_PbPb5020",
  "ALICE forward": "alice2019_jpsi_coh_dsigdy_PbPb5020",
  LHCb: "lhcb2022_jpsi_coh_dsigdy_PbPb5020",
});

export function startLeadRun(): Promise<Run> {
  const beams = { UPC: true, UPCA: 208, A: 208, eBeamEnergy: 2510, hBeamEnergy: 2510 };
  return startRun({ ...beams, vectorMesonId: 443, diffractiveMode: "coherent" });
}

/**
 * The mean dσ/dy in mb over a bin, for equal beams. A photon of energy k = (M/2) e^{±y} makes the meson, and
 * W² = m_p² + 2k(E + p). A window in W holds both directions, of which one falls into the bin and one into its mirror.
 */
export function rapidityDensity(run: Run, { min, max }: Interval): number {
  const { hBeamEnergy, vectorMesonId } = run.info.settings;
  const scale = MESONS[vectorMesonId].mass * largeComponent(hBeamEnergy, PROTON_MASS);
  const WAt = (y: number): number => Math.sqrt(PROTON_MASS2 + scale * Math.exp(y));
  const between = (low: number, high: number): number =>
    run.crossSections({ W: { min: WAt(low), max: WAt(high) } }).coherent;
  return (between(min, max) + between(-max, -min)) / 2 / (max - min) / NB_PER_MB;
}

export async function leadComparison(): Promise<Comparison> {
  const run = await startLeadRun();
  const datumOf = (row: Row): Datum => {
    const bin = { min: row.abs_y_min ?? row.y_min, max: row.abs_y_max ?? row.y_max };
    return {
      x: Math.abs(bin.min + bin.max) / 2,
      value: row.dsigma_dy_mb,
      ...errorsOf(row),
      model: rapidityDensity(run, bin),
    };
  };
  const curve = Array.from({ length: CURVE.points }, (_, i) => ({
    x: i * CURVE.step,
    y: rapidityDensity(run, { min: (i - 0.5) * CURVE.step, max: (i + 0.5) * CURVE.step }),
  }));
  return {
    name: "lhc-jpsi",
    title: "Pb + Pb → Pb J/ψ Pb, coherent",
    x: { label: "|y|", min: 0, max: (CURVE.points - 1) * CURVE.step },
    yLabel: "dσ/dy (mb)",
    isLogY: false,
    groups: Object.entries(DATA_SETS).map(([label, file]) => ({ label, data: readMeasurements(file).map(datumOf) })),
    curve,
  };
}
