import type { Platform } from "../generator/platform.js";
import { silentLogger } from "../logger.js";
import { nodePlatform } from "../node/platform.js";
import type { SettingValues } from "../settings/declaration.js";
import type { Computation } from "./computation.js";

const PROGRESS_LINES = 4;

/** The user has had every notice with the central values, so the computation says nothing. */
type QuietCalculation = (
  values: SettingValues,
  platform: Platform,
  computation: Computation,
) => Promise<readonly number[]>;

/** For `--uncertainty`. It refuses settings that have none, and gives what finds that of each number of a calculation. */
export async function uncertaintiesFor(
  values: SettingValues,
  computation: Computation,
): Promise<(calculate: QuietCalculation) => Promise<number[]>> {
  const { planUncertainties } = await import("../fit/uncertainty.js");
  const propagate = planUncertainties(values, nodePlatform);
  const quiet = { ...computation, logger: silentLogger, onProgress: (): void => {} };
  return (calculate) =>
    propagate(
      (varied, platform) => calculate(varied, platform, quiet),
      (done, total) => computation.progress.show("Uncertainty", done, total, PROGRESS_LINES),
    );
}
