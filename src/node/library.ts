import { startBlocking, startInParallel } from "../generator/amplitude-plan.js";
import {
  type CrossSectionPoint,
  type CrossSectionValues,
  PhotonCrossSection,
  planCrossSection,
} from "../generator/cross-section.js";
import type { StartOptions } from "../generator/platform.js";
import { located } from "../generator/prepare.js";
import { PortableSartre } from "../generator/sartre.js";
import { consoleLogger, type Logger } from "../logger.js";
import type { SettingsInput } from "../settings/declaration.js";
import { EventGeneratorSettings as PortableSettings } from "../settings/settings.js";
import { nodePlatform } from "./platform.js";

export interface LoggerOption {
  /** Receives everything that the library prints; by default the console. */
  readonly logger?: Logger;
}

/** The event generator. */
export class Sartre extends PortableSartre {
  constructor({ logger }: LoggerOption = {}) {
    super(nodePlatform, logger);
  }

  /**
   * An initialised generator, with the target kernel computed in parallel. It throws a `SartreError` on bad input.
   * @param keys runcard keys with their values, or the path of a runcard
   */
  static async create(keys: SettingsInput | string = {}, options: StartOptions = {}): Promise<Sartre> {
    const sartre = new Sartre(options);
    if (typeof keys === "string") sartre.runSettings().readSettingsFromFile(keys);
    else sartre.runSettings().apply(keys);
    await sartre.initInParallel(options);
    return sartre;
  }
}

function settingsOf(keys: SettingsInput | PortableSettings, logger: Logger): PortableSettings {
  if (keys instanceof PortableSettings) return keys;
  const settings = new PortableSettings({ logger });
  settings.apply(keys);
  return settings;
}

/** dσ/dt of γ*p or γ*A, without a flux and without beams. */
export class CrossSection {
  readonly #crossSection: PhotonCrossSection;

  constructor(keys?: SettingsInput | PortableSettings, options?: LoggerOption);
  /** @internal */
  constructor(ready: PhotonCrossSection);
  constructor(
    keys: SettingsInput | PortableSettings | PhotonCrossSection = {},
    { logger = consoleLogger }: LoggerOption = {},
  ) {
    if (keys instanceof PhotonCrossSection) {
      this.#crossSection = keys;
      return;
    }
    const settings = settingsOf(keys, logger);
    try {
      this.#crossSection = startBlocking(
        planCrossSection(settings.values(), nodePlatform, logger),
        nodePlatform,
        logger,
      );
    } catch (error) {
      throw located(error, settings);
    }
  }

  /** As the constructor, with the target kernel computed in parallel. */
  static async create(keys: SettingsInput | PortableSettings = {}, options: StartOptions = {}): Promise<CrossSection> {
    const { logger = consoleLogger } = options;
    const settings = settingsOf(keys, logger);
    try {
      const start = planCrossSection(settings.values(), nodePlatform, logger);
      return new CrossSection(await startInParallel(start, nodePlatform, { ...options, logger }));
    } catch (error) {
      throw located(error, settings);
    }
  }

  at(point: CrossSectionPoint): CrossSectionValues {
    return this.#crossSection.at(point);
  }
}
