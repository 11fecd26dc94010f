import { PROTON_MASS, PROTON_MASS2 } from "../../../src/physics/constants.js";
import { largeComponent } from "../../../src/physics/kinematics.js";
import { generator, recordingLogger } from "../../support/physics.js";

export const beams = (UPCA, A, eBeamEnergy, hBeamEnergy = eBeamEnergy) => ({
  UPC: true,
  UPCA,
  A,
  eBeamEnergy,
  hBeamEnergy,
});
export const LEAD = beams(208, 208, 2510);
export const COHERENT = { diffractiveMode: "coherent" };

/** The W that a photon of the energy k gives, for beams of equal energy. */
export const WAt = (k, energy) => Math.sqrt(PROTON_MASS2 + 2 * k * largeComponent(energy, PROTON_MASS));

/** The coherent collisions of a row of the reference files. */
export function referenceBeams({ system, sqrt_s_GeV }) {
  const A = { "Pb+Pb": 208, "Au+Au": 197, "Xe+Xe": 129, "O+O": 16 }[system];
  return { ...beams(A, A, sqrt_s_GeV / 2), ...COHERENT };
}

/** What a run says at its start, a notice a line. */
export async function noticesOf(keys) {
  const logger = recordingLogger();
  await generator(keys, logger);
  return logger.said.notice.join("\n");
}
