import { usesHotSpots } from "../dipole/parameters.js";
import { SartreError } from "../errors.js";
import type { Logger } from "../logger.js";
import { Cascade } from "../nucleus/breakup/cascade.js";
import { type Nucleus, noteChoiceOfEmitter, resolveNucleus } from "../nucleus/nucleus.js";
import { ELECTRON_MASS, PROTON_MASS } from "../physics/constants.js";
import { headOnS, Kinematics } from "../physics/kinematics.js";
import { MESONS } from "../physics/particles.js";
import type { SettingValues } from "../settings/declaration.js";
import { electronBeam, hadronBeam, nucleonEnergy } from "./beam.js";
import { ElectronSource } from "./photon/electron-source.js";
import { HadronField } from "./photon/hadron-field.js";
import { HadronSource } from "./photon/hadron-source.js";
import type { PhotonSource } from "./photon/source.js";
import { type Survival, survivalOf } from "./photon/survival.js";
import { ForwardNeutrons } from "./upc/forward-neutrons.js";
import { NeutronClass } from "./upc/neutron-class.js";

/** GeV. Below this √s the emitter's Lorentz factor is near 1, and its field is no flux of photons. */
const SLOWEST_UPC = 4;

/** The species that collide. Plain data. */
export interface Species {
  readonly target: Nucleus;
  /** Absent for an electron. */
  readonly emitter?: Nucleus;
}

/** One way in which the beams share the roles of emitter and target. */
export interface Orientation extends Species {
  readonly source: PhotonSource;
  /** 1 when the target flies along +z, and −1 in a turned event. */
  readonly direction: number;
  /** The settings, with this target as `A`. */
  readonly values: SettingValues;
  /** The decay of the target. It learns its tables on the way, so a run has one for each species. */
  readonly cascade: Cascade;
  /** In ultra-peripheral collisions. */
  readonly field?: HadronField;
  /** Where they are asked for, and a beam can dissociate. */
  readonly forwardNeutrons?: ForwardNeutrons;
}

export function hasEqualBeams({ target, emitter }: Species): boolean {
  return emitter?.A === target.A && emitter.Z === target.Z;
}

export function resolveSpecies(values: SettingValues, logger: Logger): Species {
  const target = resolveNucleus(values, logger);
  if (!values.UPC) return { target };
  const { UPCA: A, UPCZ: Z } = values;
  const isTwin = A === target.A && (Z ?? target.Z) === target.Z;
  if (!isTwin) return { target, emitter: resolveNucleus({ A, Z }, logger, "UPCA") };
  if (Z === undefined) noteChoiceOfEmitter(A, target.Z, logger);
  return { target, emitter: target };
}

/** The settings with the beams' roles swapped. The keys for the shape describe the nucleus `A` alone. */
function swapRoles(values: SettingValues, target: Nucleus, emitter: Nucleus): SettingValues {
  return {
    ...values,
    A: emitter.A,
    Z: values.UPCZ,
    UPCA: target.A,
    UPCZ: target.Z,
    eBeamEnergy: values.hBeamEnergy,
    hBeamEnergy: values.eBeamEnergy,
    nuclearRadius: undefined,
    nuclearSurfaceThickness: undefined,
    nuclearDeformation: false,
    nuclearBeta2: undefined,
    nuclearBeta3: undefined,
    nuclearBeta4: undefined,
  };
}

/** Per nucleon, in GeV². */
function collisionS({ UPC, UPCA, A, eBeamEnergy, hBeamEnergy }: SettingValues): number {
  const energy = nucleonEnergy(hBeamEnergy, A);
  return UPC
    ? headOnS(nucleonEnergy(eBeamEnergy, UPCA), PROTON_MASS, energy, PROTON_MASS)
    : Kinematics.s(eBeamEnergy, energy);
}

/** What the photons of one beam bring about, whichever way it flies. */
function emissionOf(
  emitter: Nucleus,
  target: Nucleus,
  values: SettingValues,
  survival: Survival,
  neutronClass: NeutronClass | undefined,
): { field: HadronField; forwardNeutrons?: ForwardNeutrons } {
  const field = new HadronField(emitter, target, collisionS(values), neutronClass?.select(survival) ?? survival);
  if (!neutronClass || !values.enableForwardNeutrons) return { field };
  return { field, forwardNeutrons: new ForwardNeutrons(field, neutronClass, emitter) };
}

/** The first has `A` as its target. A second, if there is one, is turned. */
export function orientationsOf(values: SettingValues, species: Species): Orientation[] {
  const { target, emitter } = species;
  const targetBeam = hadronBeam(target, values.hBeamEnergy);
  const cascade = new Cascade(target.Z, target.A);
  const upright = { direction: 1, target, emitter, values, cascade };
  if (!emitter) return [{ ...upright, source: new ElectronSource(electronBeam(values.eBeamEnergy), targetBeam) }];

  const emitterBeam = hadronBeam(emitter, values.eBeamEnergy);
  const { mass } = MESONS[values.vectorMesonId];
  const s = collisionS(values);
  const survival = survivalOf(emitter, target, s);
  const isSymmetric = hasEqualBeams(species);
  const emitterCascade = isSymmetric ? cascade : new Cascade(emitter.Z, emitter.A);
  const cascadeOf = (nucleus: Nucleus): Cascade => (nucleus.pdgId === target.pdgId ? cascade : emitterCascade);
  const dissociates = emitter.A + target.A > 2 && (values.enableForwardNeutrons || values.neutronClass !== "any");
  const neutronClass = dissociates ? NeutronClass.of(values.neutronClass, emitter, target, s, cascadeOf) : undefined;
  const emission = emissionOf(emitter, target, values, survival, neutronClass);
  const first = { ...upright, ...emission, source: new HadronSource(emitterBeam, targetBeam, emission.field, mass) };
  if (!isSymmetric && values.UPCDirections === "auto") return [first];

  const turned = isSymmetric ? emission : emissionOf(target, emitter, values, survival, neutronClass?.turned());
  const source = new HadronSource(targetBeam, emitterBeam, turned.field, mass);
  const turnedValues = isSymmetric ? values : swapRoles(values, target, emitter);
  return [
    first,
    {
      ...turned,
      source,
      direction: -1,
      target: emitter,
      emitter: target,
      values: turnedValues,
      cascade: emitterCascade,
    },
  ];
}

export function checkBeams(values: SettingValues): void {
  const { eBeamEnergy, hBeamEnergy, UPC } = values;
  if (!UPC && eBeamEnergy < ELECTRON_MASS) {
    throw new SartreError(`eBeamEnergy = ${eBeamEnergy} GeV is below the beam particle's mass, ${ELECTRON_MASS} GeV.`, {
      keys: ["eBeamEnergy"],
    });
  }
  const meson = MESONS[values.vectorMesonId];
  const s = collisionS(values);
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

export function checkModes(values: SettingValues, logger: Logger): void {
  const { A, UPC, UPCA, UPCDirections, diffractiveMode, modesToCalculate } = values;
  const fluctuates = A > 1 || (UPC && UPCDirections === "both" && UPCA > 1) || usesHotSpots(values);
  if (diffractiveMode === "incoherent" && !fluctuates) {
    throw new SartreError(
      "diffractiveMode is incoherent, but a proton has no incoherent cross section without hasSubstructure.",
      { keys: ["diffractiveMode", "A"] },
    );
  }
  if (!fluctuates || modesToCalculate !== 1 || diffractiveMode === "coherent") return;
  if (diffractiveMode === "incoherent") {
    throw new SartreError("diffractiveMode is incoherent, but modesToCalculate = 1 leaves out the variance.", {
      keys: ["diffractiveMode", "modesToCalculate"],
    });
  }
  logger.notice("modesToCalculate = 1 leaves out the variance, so there are no incoherent events.");
}
