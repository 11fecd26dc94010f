import { ComputedSource } from "../amplitudes/computed-source.js";
import { COMPUTED_COVERAGE } from "../amplitudes/coverage.js";
import { AmplitudeModel, type ModelRecipe } from "../amplitudes/model.js";
import type { AmplitudeSource, Coverage } from "../amplitudes/source.js";
import { TableSource } from "../amplitudes/tables/table-source.js";
import type { Logger } from "../logger.js";
import { MESONS } from "../physics/particles.js";
import type { SettingValues } from "../settings/declaration.js";
import { RANGE_KEYS } from "../settings/ranges.js";
import type { AmplitudeRecipe } from "./amplitude-plan.js";
import type { Orientation } from "./collision.js";
import { emptyPhaseSpaceError, limitsOf, runRegion } from "./limits.js";
import { PhaseSpace, type Region } from "./phase-space.js";
import type { PhotonSource } from "./photon/source.js";
import type { KinematicLimits } from "./run-info.js";
import { interferes } from "./upc/checks.js";
import { Interference } from "./upc/interference.js";
import { WaveTransform } from "./upc/target-waves.js";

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
  readonly interference?: Interference;
}

/** The limits of a run hold for one direction alone, and the profile needs every Δ. */
function unlimitedMean(own: ComputedSource, model: ModelRecipe, { values, source }: Orientation): ComputedSource {
  const unlimited = {
    ...values,
    ...Object.fromEntries(
      Object.values(RANGE_KEYS)
        .flat()
        .map((key) => [key, undefined]),
    ),
  };
  const limits = allowedLimits(unlimited, source, COMPUTED_COVERAGE);
  const { xpom, t } = own.coverage;
  const isCovered = xpom.min <= limits.xpom.min && xpom.max >= limits.xpom.max && t.min <= limits.t.min;
  return isCovered ? own : new ComputedSource(new AmplitudeModel({ ...model, withVariance: false }), limits);
}

export function openAmplitudes(recipe: AmplitudeRecipe, orientation: Orientation, logger: Logger): TargetAmplitudes {
  const { values, source, field, target } = orientation;
  if (recipe.kind === "tables") {
    const amplitudes = new TableSource(recipe.tables, values, logger);
    const { coverage } = amplitudes;
    return { amplitudes, region: runRegion(values, coverage), limits: allowedLimits(values, source, coverage) };
  }
  const limits = allowedLimits(values, source, COMPUTED_COVERAGE);
  const amplitudes = new ComputedSource(new AmplitudeModel(recipe.model), limits);
  const opened = { amplitudes, region: runRegion(values, COMPUTED_COVERAGE), limits };
  if (!field || !interferes(values, orientation)) return opened;
  const transform = new WaveTransform(unlimitedMean(amplitudes, recipe.model, orientation), target, values);
  return { ...opened, interference: new Interference(transform, field, recipe.model.meson.mass) };
}
