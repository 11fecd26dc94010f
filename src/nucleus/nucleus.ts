import { SartreError } from "../errors.js";
import type { Logger } from "../logger.js";
import { nucleusPdgId } from "../physics/particles.js";
import type { SettingValues } from "../settings/declaration.js";
import { promptEjectile } from "./breakup/stability.js";
import { nuclearMass } from "./masses.js";
import { mostAbundantIsobar, nuclideName, tabulatedIsotopes } from "./nuclides.js";
import type { Shape, WoodsSaxon } from "./shape.js";

/** A beam species; the proton counts as one. */
export interface Nucleus {
  readonly A: number;
  readonly Z: number;
  readonly name: string;
  readonly pdgId: number;
  /** GeV */
  readonly mass: number;
  /** fm: the half-density radius, or a nominal one for the proton and the deuteron. */
  readonly radius: number;
  readonly shape: Shape;
}

export type NucleusChoice = Pick<SettingValues, "A"> &
  Partial<Pick<SettingValues, "Z" | "nuclearRadius" | "nuclearSurfaceThickness">>;

/** Z, then R and a in fm, and w. */
const LISTED: Readonly<Record<number, readonly [Z: number, radius: number, thickness: number, w: number]>> = {
  16: [8, 2.608, 0.513, -0.051],
  27: [13, 3.07, 0.519, 0],
  40: [20, 3.766, 0.586, -0.161],
  63: [29, 4.214, 0.586, 0],
  90: [40, 4.9736093, 0.54, 0],
  110: [48, 5.33, 0.535, 0],
  197: [79, 6.38, 0.535, 0],
  208: [82, 6.624, 0.549, 0],
};

const LIGHTEST_BY_FORMULA = 12;
const PROTON_RADIUS = 1;
const DEUTERON_RADIUS = 2.1;

function chargeOf({ A, Z }: NucleusChoice, key: string): number {
  const charge = Z ?? LISTED[A]?.[0] ?? mostAbundantIsobar(A);
  if (charge === undefined) {
    const remedy = key === "A" ? "give its charge as Z" : "it can emit photons only as the target's twin, with A and Z";
    throw new SartreError(`No stable nucleus has ${key} = ${A}: ${remedy}.`, { keys: [key] });
  }
  if (!tabulatedIsotopes(charge).some(({ nominal }) => nominal === A) || promptEjectile(charge, A)) {
    throw new SartreError(`No bound nucleus is known with A = ${A} and Z = ${charge}.`, { keys: [key, "Z"] });
  }
  return charge;
}

function woodsSaxonOf(choice: NucleusChoice, Z: number, key: string, logger: Logger): WoodsSaxon {
  const { A, nuclearRadius, nuclearSurfaceThickness } = choice;
  const listed = LISTED[A]?.[0] === Z ? LISTED[A] : undefined;
  const isComplete = nuclearRadius !== undefined && nuclearSurfaceThickness !== undefined;
  if (A < LIGHTEST_BY_FORMULA && !isComplete) {
    const where = key === "A" ? "" : ", which apply to UPCA only when it equals A";
    throw new SartreError(
      `The formula for the nuclear shape does not hold below carbon: for ${key} = ${A}, give nuclearRadius and nuclearSurfaceThickness${where}.`,
      { keys: [key] },
    );
  }
  const radius = nuclearRadius ?? listed?.[1] ?? 1.19 * Math.cbrt(A) - 1.61 / Math.cbrt(A);
  const surfaceThickness = nuclearSurfaceThickness ?? listed?.[2] ?? 0.54;
  if (!listed && !isComplete) {
    logger.notice(
      `${nuclideName(Z, A)} has no listed shape: using a Woods–Saxon with R = ${radius.toFixed(3)} fm and a = ${surfaceThickness} fm.`,
    );
  }
  return { kind: "woodsSaxon", radius, surfaceThickness, w: listed?.[3] ?? 0 };
}

/** @param key the setting that gave A, for messages */
export function resolveNucleus(choice: NucleusChoice, logger: Logger, key: "A" | "UPCA" = "A"): Nucleus {
  const { A } = choice;
  const Z = chargeOf(choice, key);
  const identity = { A, Z, name: nuclideName(Z, A), pdgId: nucleusPdgId(Z, A), mass: nuclearMass(Z, A) };
  if (A > 2) {
    const shape = woodsSaxonOf(choice, Z, key, logger);
    return { ...identity, radius: shape.radius, shape };
  }
  if (choice.nuclearRadius !== undefined || choice.nuclearSurfaceThickness !== undefined) {
    throw new SartreError(`nuclearRadius and nuclearSurfaceThickness do not apply to A = ${A}, whose shape is fixed.`, {
      keys: ["nuclearRadius", "nuclearSurfaceThickness"],
    });
  }
  return A === 1
    ? { ...identity, radius: PROTON_RADIUS, shape: { kind: "proton" } }
    : { ...identity, radius: DEUTERON_RADIUS, shape: { kind: "deuteron" } };
}
