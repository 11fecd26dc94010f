import { SartreError } from "../errors.js";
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

/** Settings on their own, for `Sartre.create` or `CrossSection`. A generator has its own, in `runSettings()`. */
export class EventGeneratorSettings extends PortableSettings {
  constructor({ logger }: LoggerOption = {}) {
    super({ logger, readFile: nodePlatform.readFile });
  }
}

/** Runcard keys with their values, the path of a runcard, or settings. */
export type SettingsSource = SettingsInput | string | PortableSettings;

function fill(settings: PortableSettings, source: SettingsSource): PortableSettings {
  if (typeof source === "string") settings.readSettingsFromFile(source);
  else settings.apply(source instanceof PortableSettings ? source.values() : source);
  return settings;
}

const settingsOf = (source: SettingsSource, logger: Logger): PortableSettings =>
  source instanceof PortableSettings ? source : fill(new EventGeneratorSettings({ logger }), source);

/** The event generator. */
export class Sartre extends PortableSartre {
  constructor({ logger, ...others }: LoggerOption = {}) {
    super(nodePlatform, logger, new EventGeneratorSettings({ logger }));
    const stray = Object.keys(others).join(", ");
    if (stray)
      throw new SartreError(
        `new Sartre() takes only a logger, not ${stray}. Give settings to Sartre.create() or runSettings().`,
      );
  }

  /** An initialised generator, with the target kernel computed in parallel. It throws a `SartreError` on bad input. */
  static async create(keys: SettingsSource = {}, options: StartOptions = {}): Promise<Sartre> {
    const sartre = new Sartre({ logger: options.logger });
    fill(sartre.runSettings(), keys);
    await sartre.initInParallel(options);
    return sartre;
  }
}

/** dσ/dt of γ*p or γ*A, without a flux and without beams. */
export class CrossSection {
  readonly #crossSection: PhotonCrossSection;

  constructor(keys?: SettingsSource, options?: LoggerOption);
  /** @internal */
  constructor(ready: PhotonCrossSection);
  constructor(keys: SettingsSource | PhotonCrossSection = {}, { logger = consoleLogger }: LoggerOption = {}) {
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
  static async create(keys: SettingsSource = {}, options: StartOptions = {}): Promise<CrossSection> {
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
