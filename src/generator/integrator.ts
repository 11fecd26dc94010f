import type { AmplitudeSource } from "../amplitudes/source.js";
import { CubeGrid } from "../numerics/cube-grid.js";
import type { Interval } from "../numerics/interval.js";
import { linearSpace } from "../numerics/quadrature.js";
import { MESONS } from "../physics/particles.js";
import type { SettingValues } from "../settings/declaration.js";
import { type Damping, DifferentialCrossSection } from "./differential.js";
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

/** Without an axis in Q², a far finer grid costs nothing. */
const PLANE_TOLERANCE = 0.02;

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
  damping?: Damping,
): Tabulation | undefined {
  const space = new PhaseSpace(source, region, MESONS[values.vectorMesonId].mass);
  if (space.isEmpty) return undefined;
  const { Q2, W2 } = space.bounds;
  const logSpan = (range: Interval): number => Math.min(40, Math.log(range.max / range.min));
  const edgesOf = (panels: number): Float64Array => linearSpace(0, 1, Math.ceil(density * panels) + 1);
  const [, ...alongT] = edgesOf(tPanels(values));
  // The limits on Q² and W open up within a sliver of the smallest |t|.
  const forward = [0, 1 / 16, 1 / 4].map((share) => share * alongT[0]);
  const edges = [
    Float64Array.of(...forward, ...alongT),
    edgesOf(source.spansQ2 ? 1 + logSpan(Q2) / 3 : 0),
    edgesOf(1 + logSpan(W2) / 2),
  ] as const;
  const integrand = new DifferentialCrossSection(space, amplitudes, values, damping);
  return {
    integrand,
    grid: CubeGrid.adapt(integrand, edges, source.spansQ2 ? tolerance : tolerance * PLANE_TOLERANCE),
  };
}
