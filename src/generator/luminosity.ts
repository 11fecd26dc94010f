import { SartreError } from "../errors.js";
import { rounded } from "../numerics/rounding.js";
import { MESONS } from "../physics/particles.js";
import { SETTINGS, type SettingValues } from "../settings/declaration.js";
import { decayModeOf, productNames } from "./final-state/decay-modes.js";

/**
 * `numberOfEvents`, or with a luminosity the whole number nearest to luminosity × cross section × branching ratio.
 * @param crossSection in nb
 */
export function eventCountOf(values: SettingValues, crossSection: number): number {
  const { luminosity, numberOfEvents, vectorMesonId } = values;
  if (luminosity === undefined) return numberOfEvents;
  const decay = decayModeOf(values);
  if (decay && decay.branchingRatio === undefined) {
    throw new SartreError(
      `luminosity needs the branching ratio of ${MESONS[vectorMesonId].name} → ${productNames(decay)}, which has not been measured. Give numberOfEvents.`,
      { keys: ["luminosity", "decayDaughterId", "userInt"] },
    );
  }
  const count = Math.round(luminosity * crossSection * (decay?.branchingRatio ?? 1));
  if (count <= SETTINGS.numberOfEvents.max) return count;
  throw new SartreError(
    `luminosity = ${luminosity} nb⁻¹ gives ${rounded(count, 3).toExponential()} events, more than a run can make.`,
    { keys: ["luminosity"] },
  );
}
