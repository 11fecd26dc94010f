import { SartreError } from "../errors.js";
import type { Logger } from "../logger.js";
import { type Nucleus, resolveNucleus } from "../nucleus/nucleus.js";
import { ELECTRON_MASS, PROTON_MASS } from "../physics/constants.js";
import { headOnS, Kinematics } from "../physics/kinematics.js";
import { DAUGHTERS, MESONS, PDG } from "../physics/particles.js";
import type { SettingValues } from "../settings/declaration.js";
import { electronBeam, hadronBeam } from "./beam.js";
import { ElectronSource } from "./photon/electron-source.js";
import { HadronSource } from "./photon/hadron-source.js";
import type { PhotonSource } from "./photon/source.js";

/** GeV. Below this √s the emitter's Lorentz factor is near 1, and its field is no flux of photons. */
const SLOWEST_UPC = 4;

/** The species that collide. Plain data. */
export interface Species {
  readonly target: Nucleus;
  /** Absent for an electron. */
  readonly emitter?: Nucleus;
}

/** One way in which the beams share the roles. Equal species have two, which differ by a boost and a turn. */
export interface Orientation {
  readonly source: PhotonSource;
  /** 1 when the target flies along +z, and −1 in a turned event. */
  readonly direction: number;
}

export function resolveSpecies(values: SettingValues, logger: Logger): Species {
  const target = resolveNucleus(values, logger);
  if (!values.UPC) return { target };
  return { target, emitter: values.UPCA === values.A ? target : resolveNucleus({ A: values.UPCA }, logger, "UPCA") };
}

export function orientationsOf(values: SettingValues, { target, emitter }: Species): Orientation[] {
  const { eBeamEnergy, hBeamEnergy } = values;
  if (!emitter)
    return [{ source: new ElectronSource(electronBeam(eBeamEnergy), hadronBeam(target, hBeamEnergy)), direction: 1 }];
  const sourceFor = (emitterEnergy: number, targetEnergy: number): PhotonSource =>
    new HadronSource(
      { nucleus: emitter, energy: emitterEnergy },
      { nucleus: target, energy: targetEnergy },
      MESONS[values.vectorMesonId].mass,
    );
  const source = sourceFor(eBeamEnergy, hBeamEnergy);
  if (emitter.A !== target.A) return [{ source, direction: 1 }];
  return [
    { source, direction: 1 },
    { source: eBeamEnergy === hBeamEnergy ? source : sourceFor(hBeamEnergy, eBeamEnergy), direction: -1 },
  ];
}

export function checkBeams(values: SettingValues): void {
  const { eBeamEnergy, hBeamEnergy, UPC } = values;
  const masses = { eBeamEnergy: UPC ? PROTON_MASS : ELECTRON_MASS, hBeamEnergy: PROTON_MASS };
  for (const key of ["eBeamEnergy", "hBeamEnergy"] as const) {
    if (values[key] >= masses[key]) continue;
    throw new SartreError(`${key} = ${values[key]} GeV is below the beam particle's mass, ${masses[key]} GeV.`, {
      keys: [key],
    });
  }
  const meson = MESONS[values.vectorMesonId];
  const s = headOnS(eBeamEnergy, masses.eBeamEnergy, hBeamEnergy, PROTON_MASS);
  if (UPC && Math.sqrt(s) < SLOWEST_UPC) {
    throw new SartreError(
      `The beams are below threshold: ultra-peripheral collisions need √s of at least ${SLOWEST_UPC} GeV per nucleon pair, not ${Math.sqrt(s).toPrecision(3)}.`,
      { keys: ["eBeamEnergy", "hBeamEnergy"] },
    );
  }
  const largestW2 = UPC ? s : Kinematics.W2max(s);
  if (largestW2 > Kinematics.W2min(meson.mass)) return;
  throw new SartreError(
    `The beams are below threshold: eBeamEnergy = ${eBeamEnergy} and hBeamEnergy = ${hBeamEnergy} GeV reach W = ` +
      `${Math.sqrt(largestW2).toPrecision(4)} GeV, and the ${meson.name} needs ${(meson.mass + PROTON_MASS).toPrecision(4)} GeV.`,
    { keys: ["eBeamEnergy", "hBeamEnergy"] },
  );
}

export function checkDecay({ decayDaughterId, vectorMesonId }: SettingValues): void {
  if (decayDaughterId === 0) return;
  const meson = MESONS[vectorMesonId];
  const { name, antiName, mass } = DAUGHTERS[decayDaughterId];
  if (meson.mass > 2 * mass) return;
  const reason =
    vectorMesonId === PDG.photon
      ? "the photon of DVCS is real, and has no mass"
      : `the ${meson.name} weighs ${meson.mass} GeV, and the pair ${(2 * mass).toFixed(4)} GeV`;
  throw new SartreError(
    `The decay to ${name} ${antiName} (decayDaughterId or userInt = ${decayDaughterId}) is closed: ${reason}.`,
    {
      keys: ["decayDaughterId", "userInt", "vectorMesonId"],
    },
  );
}

export function checkModes(values: SettingValues, logger: Logger): void {
  const { A, diffractiveMode, modesToCalculate } = values;
  if (diffractiveMode === "incoherent" && A === 1) {
    throw new SartreError("diffractiveMode is incoherent, but a proton has no incoherent cross section.", {
      keys: ["diffractiveMode", "A"],
    });
  }
  if (A === 1 || modesToCalculate !== 1 || diffractiveMode === "coherent") return;
  if (diffractiveMode === "incoherent") {
    throw new SartreError("diffractiveMode is incoherent, but modesToCalculate = 1 leaves out the variance.", {
      keys: ["diffractiveMode", "modesToCalculate"],
    });
  }
  logger.notice("modesToCalculate = 1 leaves out the variance, so there are no incoherent events.");
}
