import { ComputedSource } from "../amplitudes/computed-source.js";
import { COMPUTED_COVERAGE } from "../amplitudes/coverage.js";
import { AmplitudeModel } from "../amplitudes/model.js";
import type { AmplitudeSource, Coverage } from "../amplitudes/source.js";
import { TableSource } from "../amplitudes/tables/table-source.js";
import type { Logger } from "../logger.js";
import { MESONS } from "../physics/particles.js";
import type { SettingValues } from "../settings/declaration.js";
import type { AmplitudeRecipe } from "./amplitude-plan.js";
import type { Orientation } from "./collision.js";
import { emptyPhaseSpaceError, limitsOf, runRegion } from "./limits.js";
import { PhaseSpace, type Region } from "./phase-space.js";
import type { PhotonSource } from "./photon/source.js";
import type { KinematicLimits } from "./run-info.js";

/** The box around the allowed points. Throws when there are none. */
export function allowedLimits(values: SettingValues, source: PhotonSource, coverage: Coverage): KinematicLimits {
  const space = new PhaseSpace(source, runRegion(values, coverage), MESONS[values.vectorMesonId].mass);
  if (space.isEmpty) throw emptyPhaseSpaceError(values, coverage);
  return limitsOf(space.bounds);
}

/** The amplitudes of one target, and what they and the user's limits leave to a run. */
export interface TargetAmplitudes {
  readonly amplitudes: AmplitudeSource;
  readonly region: Region;
  readonly limits: KinematicLimits;
}

export function openAmplitudes(
  recipe: AmplitudeRecipe,
  { values, source }: Orientation,
  logger: Logger,
): TargetAmplitudes {
  if (recipe.kind === "tables") {
    const amplitudes = new TableSource(recipe.tables, values, logger);
    const { coverage } = amplitudes;
    return { amplitudes, region: runRegion(values, coverage), limits: allowedLimits(values, source, coverage) };
  }
  const limits = allowedLimits(values, source, COMPUTED_COVERAGE);
  const amplitudes = new ComputedSource(new AmplitudeModel(recipe.model), limits);
  return { amplitudes, region: runRegion(values, COMPUTED_COVERAGE), limits };
}
