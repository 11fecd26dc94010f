import { Moments } from "../../src/amplitudes/source.js";
import { prepareAmplitudeModel } from "../../src/generator/prepare.js";
import { silentLogger } from "../../src/logger.js";
import { nodePlatform } from "../../src/node/platform.js";
import { defaultValues } from "../../src/settings/declaration.js";

export const modelOf = (keys) =>
  prepareAmplitudeModel({ ...defaultValues(), ...keys }, nodePlatform, { logger: silentLogger, threads: 1 });

/** Transverse, then longitudinal. */
export function momentsAt(source, point) {
  const both = [new Moments(), new Moments()];
  source.evaluate(point, ...both);
  return both;
}
