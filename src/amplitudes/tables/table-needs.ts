import { usesHotSpots } from "../../dipole/parameters.js";
import type { Interval } from "../../numerics/interval.js";
import { PROTON_MASS, PROTON_MASS2 } from "../../physics/constants.js";
import { Kinematics } from "../../physics/kinematics.js";
import { MESONS, PDG, type Polarization } from "../../physics/particles.js";
import type { SettingValues } from "../../settings/declaration.js";
import { tRange, userRange } from "../../settings/ranges.js";
import { type Box, boundingBox, commonBox, findHole, isEmptyBox } from "./box.js";
import type { Table } from "./table.js";
import type { TableKind } from "./table-id.js";
import { TableStack } from "./table-stack.js";

type Values = Readonly<SettingValues>;

export function polarizationsOf({ UPC, vectorMesonId }: Values): Polarization[] {
  return UPC || vectorMesonId === PDG.photon ? ["transverse"] : ["transverse", "longitudinal"];
}

/** A smooth proton has no variance. */
export function fluctuates(values: Values): boolean {
  return values.A > 1 || usesHotSpots(values);
}

export function needsVariance(values: Values): boolean {
  return fluctuates(values) && values.diffractiveMode !== "coherent" && values.modesToCalculate !== 1;
}

/** The kind that `tableSetType` reads beside the mean. */
export function secondKindOf({ tableSetType }: Values): TableKind {
  return tableSetType === "total_and_coherent" ? "meanSquare" : "variance";
}

/** The tables of one quantity that must cover the whole run. */
export interface Need {
  readonly kind: TableKind;
  readonly polarization: Polarization;
  readonly ranges: readonly Box[];
}

export function needsOf(tables: readonly Table[], values: Values): Need[] {
  const kinds: TableKind[] = needsVariance(values) ? ["mean", secondKindOf(values)] : ["mean"];
  return kinds.flatMap((kind) =>
    polarizationsOf(values).map((polarization) => {
      return { kind, polarization, ranges: new TableStack(tables, values.A, kind, polarization).ranges };
    }),
  );
}

/** The user's limits on |t|, and on W². */
export function userAbsT(values: Values): Interval {
  const { min, max } = tRange(values);
  return { min: 0 - max, max: -min };
}

export function userW2(values: Values): Interval {
  const { min, max } = userRange(values, "W");
  return { min: Math.max(0, min) ** 2, max: Math.max(0, max) ** 2 };
}

function userBox(values: Values): Box {
  if (values.UPC) return [userRange(values, "xpom"), userAbsT(values)];
  return [userRange(values, "Q2"), userW2(values), userAbsT(values)];
}

/** A box that holds whatever the beams reach, with either of them as the emitter. */
function beamBox({ UPC, eBeamEnergy, hBeamEnergy, vectorMesonId }: Values): Box {
  const { mass } = MESONS[vectorMesonId];
  const reach = 4 * Math.max(eBeamEnergy, UPC ? PROTON_MASS : 0) * Math.max(hBeamEnergy, PROTON_MASS);
  const any = { min: 0, max: Infinity };
  if (UPC) return [{ min: mass ** 2 / reach, max: 1 }, any];
  return [any, { min: Kinematics.W2min(mass), max: PROTON_MASS2 + reach }, any];
}

/** The range that the tables of all needs span. It may have holes. */
export function spanOf(needs: readonly Need[]): Box {
  return needs.map(({ ranges }) => boundingBox(ranges)).reduce(commonBox);
}

/**
 * The span, then its part within the user's limits, then the part of that which the beams reach.
 * The last is the range of the run. There is none when the user's limits miss the tables.
 */
export function shrinkingRanges(needs: readonly Need[], values: Values): Box[] {
  const span = spanOf(needs);
  const limited = commonBox(span, userBox(values));
  if (isEmptyBox(limited)) return [];
  return [span, limited, commonBox(limited, beamBox(values))].filter((box) => !isEmptyBox(box));
}

export function findUnmetNeed(needs: readonly Need[], range: Box): { need: Need; hole: Box } | undefined {
  for (const need of needs) {
    const hole = findHole(range, need.ranges);
    if (hole) return { need, hole };
  }
  return undefined;
}
