import { planUncertainties } from "../fit/uncertainty.js";
import { variedCrossSections } from "../fit/varied-runs.js";
import { startInParallel } from "../generator/amplitude-plan.js";
import { planCollision } from "../generator/collision-plan.js";
import type { Platform } from "../generator/platform.js";
import { located } from "../generator/prepare.js";
import type { Run } from "../generator/run.js";
import type { CrossSections } from "../generator/run-info.js";
import { silentLogger } from "../logger.js";
import { giveWay } from "../node/give-way.js";
import { nodePlatform } from "../node/platform.js";
import { finishPatiently } from "../numerics/steps.js";
import type { SettingValues } from "../settings/declaration.js";
import type { EventGeneratorSettings } from "../settings/settings.js";
import type { Computation } from "./computation.js";

const PROGRESS_LINES = 4;

/** The user has had every notice with the central values, so this computation says nothing. */
type QuietCalculation = (values: SettingValues, platform: Platform, quiet: Computation) => Promise<readonly number[]>;

/** For `--uncertainty`. It refuses settings that have none, and gives what finds that of each number of a calculation. */
export function uncertaintiesFor(
  settings: EventGeneratorSettings,
  computation: Computation,
): (calculate: QuietCalculation) => Promise<number[]> {
  const quiet = { ...computation, logger: silentLogger, onProgress: (): void => {} };
  try {
    const propagate = planUncertainties(settings.values(), nodePlatform);
    return (calculate) =>
      propagate(
        (varied, platform) => calculate(varied, platform, quiet),
        (done, total) => computation.progress.show("Uncertainty", done, total, PROGRESS_LINES),
      );
  } catch (error) {
    throw located(error, settings);
  }
}

/** The same for the cross sections of a run. */
export function runUncertainties(
  settings: EventGeneratorSettings,
  computation: Computation,
): (run: Run) => Promise<CrossSections> {
  const uncertaintiesOf = uncertaintiesFor(settings, computation);
  return async (run) => {
    const crossSectionsOf = await finishPatiently(variedCrossSections(run), computation.signal);
    const [total = 0, coherent = 0, incoherent = 0, transverse = 0, longitudinal = 0] = await uncertaintiesOf(
      async (values, platform, quiet) => {
        await giveWay(quiet.signal);
        const { recipe } = await startInParallel(planCollision(values, platform, quiet.logger), platform, quiet);
        const parts = crossSectionsOf(recipe);
        return [parts.total, parts.coherent, parts.incoherent, parts.transverse, parts.longitudinal];
      },
    );
    return { total, coherent, incoherent, transverse, longitudinal };
  };
}
