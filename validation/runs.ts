import { prepareRun } from "../src/generator/prepare.js";
import type { Run } from "../src/generator/run.js";
import { consoleLogger, type Logger, silentLogger } from "../src/logger.js";
import { CrossSection } from "../src/node/library.js";
import { nodePlatform } from "../src/node/platform.js";
import type { SettingsInput } from "../src/settings/declaration.js";
import { EventGeneratorSettings } from "../src/settings/settings.js";

const logger: Logger = Object.freeze({ ...silentLogger, warning: consoleLogger.warning });

/** With a fixed seed, and with computed amplitudes unless the keys ask for tables. */
export function startRun(keys: SettingsInput): Promise<Run> {
  const settings = new EventGeneratorSettings({ logger });
  settings.apply({ seed: 1, amplitudeSource: "computed", ...keys });
  return prepareRun(settings, nodePlatform, { logger });
}

export function computedCrossSection(keys: SettingsInput): Promise<CrossSection> {
  return CrossSection.create({ amplitudeSource: "computed", ...keys }, { logger });
}
