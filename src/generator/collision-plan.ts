import { COMPUTED_COVERAGE } from "../amplitudes/coverage.js";
import type { Logger } from "../logger.js";
import { rounded } from "../numerics/rounding.js";
import { PROTON_MASS } from "../physics/constants.js";
import type { SettingValues } from "../settings/declaration.js";
import { type AmplitudeRecipe, findTables, planModel, type Start } from "./amplitude-plan.js";
import { hadronBeam } from "./beam.js";
import {
  checkBeams,
  checkModes,
  hasEqualBeams,
  type Orientation,
  orientationsOf,
  resolveSpecies,
  type Species,
} from "./collision.js";
import type { RunRecipe } from "./event-sampler.js";
import type { Platform } from "./platform.js";
import { allowedLimits } from "./target-amplitudes.js";
import { checkUpcKeys, interferes } from "./upc/checks.js";
import { noticeCutRapidity } from "./upc/rapidity-notice.js";

/** GeV. An energy per nucleon up to this may have been meant as a nucleus at rest. */
const NEARLY_AT_REST = 1;

function noticeSlowNuclei(values: SettingValues, { target, emitter }: Species, logger: Logger): void {
  for (const [key, nucleus] of [["eBeamEnergy", emitter] as const, ["hBeamEnergy", target] as const]) {
    const energy = values[key];
    if (!nucleus || nucleus.A === 1 || energy > NEARLY_AT_REST) continue;
    const { momentum } = hadronBeam(nucleus, energy).whole;
    logger.notice(
      momentum === 0
        ? `${key} = ${energy} GeV puts ${nucleus.name} at rest.`
        : `${key} = ${energy} GeV is the whole energy per nucleon, so ${nucleus.name} moves with ${rounded(momentum, 3)} GeV. ` +
            `${PROTON_MASS} GeV or less puts it at rest.`,
    );
  }
}

/** One for each of the orientations, all from tables or all computed. */
function* planAmplitudes(
  orientations: readonly Orientation[],
  platform: Platform,
  logger: Logger,
): Start<AmplitudeRecipe[]> {
  const found = orientations.flatMap(({ values }) => findTables(values, platform, logger) ?? []);
  if (found.length > 0 && interferes(orientations[0].values, orientations[0])) {
    logger.notice("enableInterference needs the amplitudes' sign, which tables lack, so the tables are not used.");
  } else if (found.length === orientations.length) return found.map((tables) => ({ kind: "tables", tables }));
  else if (found.length > 0) {
    logger.notice("Only one of the two targets has tables, so the amplitudes of both are computed.");
  }
  // An empty range is refused before a kernel is computed.
  for (const { values, source } of orientations) allowedLimits(values, source, COMPUTED_COVERAGE);
  const recipes: AmplitudeRecipe[] = [];
  for (const { values, target } of orientations) {
    recipes.push({ kind: "computed", model: yield* planModel(values, target, logger, platform) });
  }
  return recipes;
}

/** Checks the beams and what is asked of them, and finds or computes what their amplitudes need. */
export function* planCollision(
  values: SettingValues,
  platform: Platform,
  logger: Logger,
): Start<{ recipe: RunRecipe; orientations: Orientation[] }> {
  checkBeams(values);
  checkModes(values, logger);
  const species = resolveSpecies(values, logger);
  checkUpcKeys(values, species, logger);
  noticeSlowNuclei(values, species, logger);
  const orientations = orientationsOf(values, species);
  const distinct = hasEqualBeams(species) ? orientations.slice(0, 1) : orientations;
  const [amplitudes, turnedAmplitudes] = yield* planAmplitudes(distinct, platform, logger);
  noticeCutRapidity(orientations, [amplitudes, turnedAmplitudes ?? amplitudes], logger);
  return { recipe: { values, species, amplitudes, turnedAmplitudes }, orientations };
}
