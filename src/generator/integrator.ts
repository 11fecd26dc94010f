import type { AmplitudeSource } from "../amplitudes/source.js";
import { CubeGrid } from "../numerics/cube-grid.js";
import { MESONS } from "../physics/particles.js";
import type { SettingValues } from "../settings/declaration.js";
import { DifferentialCrossSection } from "./differential.js";
import { PhaseSpace, type Region } from "./phase-space.js";
import type { PhotonSource } from "./photon/source.js";

/** How finely a cross section is tabulated. */
export interface Resolution {
  /** What one panel may add to the estimated relative error. The true error of a smooth function is far smaller. */
  readonly tolerance: number;
  /** Scales the number of panels at the start. */
  readonly density: number;
}

export const FINE: Resolution = Object.freeze({ tolerance: 1e-3, density: 1 });
export const COARSE: Resolution = Object.freeze({ tolerance: 1e-2, density: 0.4 });

export interface Tabulation {
  readonly integrand: DifferentialCrossSection;
  readonly grid: CubeGrid;
}

/** In t, the dips must be resolved from the start; without the incoherent part to fill them, far out into the tail. */
function tPanels({ A, diffractiveMode, modesToCalculate }: SettingValues): number {
  if (A === 1 || diffractiveMode === "incoherent") return 8;
  return diffractiveMode === "coherent" || modesToCalculate === 1 ? 36 : 16;
}

/** Undefined when the region holds no allowed point. */
export function tabulate(
  source: PhotonSource,
  region: Region,
  amplitudes: AmplitudeSource,
  values: SettingValues,
  { tolerance, density }: Resolution,
): Tabulation | undefined {
  const space = new PhaseSpace(source, region, MESONS[values.vectorMesonId].mass);
  if (space.isEmpty) return undefined;
  const { Q2, W2 } = space.bounds();
  const logSpan = (range: { min: number; max: number }): number => Math.min(40, Math.log(range.max / range.min));
  const panels = [
    Math.ceil(density * (2 + logSpan(W2) / 1.5)),
    source.spansQ2 ? Math.ceil(density * (1 + logSpan(Q2) / 3)) : 0,
    Math.ceil(density * tPanels(values)),
  ] as const;
  const integrand = new DifferentialCrossSection(space, amplitudes, values);
  return { integrand, grid: CubeGrid.adapt(integrand, panels, tolerance) };
}
