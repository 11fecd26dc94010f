import type { Coverage } from "../amplitudes/source.js";
import { SartreError } from "../errors.js";
import type { Logger } from "../logger.js";
import { intersect, UNBOUNDED } from "../numerics/interval.js";
import { rounded } from "../numerics/rounding.js";
import type { SettingValues } from "../settings/declaration.js";
import { RANGE_KEYS, tRange, userRange } from "../settings/ranges.js";
import { intersectRegions, type Region } from "./phase-space.js";
import type { KinematicLimits } from "./run-info.js";

const VARIABLES = ["Q2", "W", "t", "xpom"] as const;

export const shortNumber = (value: number): string => String(rounded(value, 4));

export function regionOf({
  Q2 = UNBOUNDED,
  W = UNBOUNDED,
  t = UNBOUNDED,
  xpom = UNBOUNDED,
}: Partial<KinematicLimits>): Region {
  const square = (value: number): number => Math.max(0, value) ** 2;
  return { Q2, W2: { min: square(W.min), max: square(W.max) }, t, xpom };
}

/** The user's limits, within what the amplitudes cover. */
export function runRegion(values: SettingValues, coverage: Coverage): Region {
  const requested = regionOf({
    Q2: values.UPC ? { min: 0, max: 0 } : intersect(userRange(values, "Q2"), { min: 0, max: Infinity }),
    W: userRange(values, "W"),
    t: tRange(values),
    xpom: intersect(userRange(values, "xpom"), { min: 0, max: 1 }),
  });
  return intersectRegions(requested, coverage);
}

export function limitsOf({ t, Q2, W2, xpom }: Region): KinematicLimits {
  return { t, Q2, W: { min: Math.sqrt(Math.max(0, W2.min)), max: Math.sqrt(W2.max) }, xpom };
}

/** The user's limits that are in force. */
function givenLimits(
  values: SettingValues,
): { name: (typeof VARIABLES)[number]; key: string; end: "min" | "max"; value: number }[] {
  return VARIABLES.flatMap((name) =>
    (["min", "max"] as const).map((end, i) => ({
      name,
      end,
      key: RANGE_KEYS[name][i],
      value: userRange(values, name)[end],
    })),
  ).filter(({ value }) => Number.isFinite(value));
}

export function noticeNarrowedLimits(values: SettingValues, limits: KinematicLimits, logger: Logger): void {
  for (const { name, key, end, value } of givenLimits(values)) {
    const reached = limits[name][end];
    const isBeyond = (end === "min" ? reached - value : value - reached) > 1e-6 * Math.abs(value);
    if (name === "Q2" && values.UPC) logger.notice(`${key} has no effect in ultra-peripheral collisions.`);
    else if (isBeyond && value !== 0) {
      logger.notice(`${key} = ${value} lies beyond what is available, and is narrowed to ${shortNumber(reached)}.`);
    }
  }
}

export function emptyPhaseSpaceError(values: SettingValues, coverage: Coverage): SartreError {
  const given = givenLimits(values);
  const limits = given.length > 0 ? ` within ${given.map(({ key, value }) => `${key} = ${value}`).join(", ")}` : "";
  const covered = limitsOf(coverage);
  const ranges = VARIABLES.filter((name) => Number.isFinite(covered[name].max)).map(
    (name) => `${shortNumber(covered[name].min)} ≤ ${name} ≤ ${shortNumber(covered[name].max)}`,
  );
  return new SartreError(
    `No phase space is left${limits} for beams of ${values.eBeamEnergy} and ${values.hBeamEnergy} GeV; the amplitudes cover ${ranges.join(", ")}.`,
    { keys: given.length > 0 ? given.map(({ key }) => key) : ["eBeamEnergy", "hBeamEnergy"] },
  );
}
