import { SartreError } from "../errors.js";
import { startInParallel } from "../generator/amplitude-plan.js";
import { planCrossSection } from "../generator/cross-section.js";
import type { Platform } from "../generator/platform.js";
import { located } from "../generator/prepare.js";
import { giveWay } from "../node/give-way.js";
import { nodePlatform } from "../node/platform.js";
import type { SettingValues } from "../settings/declaration.js";
import { plainSettingsFromArguments } from "./arguments.js";
import type { Computation } from "./computation.js";
import type { DsigmaOptions } from "./dsigma.js";

const MAX_POINTS = 1e6;
const POLARIZATIONS = ["transverse", "longitudinal"] as const;
const RESULTS = ["xpom", "meanA", "varianceA", "lambdaReal", "lambdaSkew", "coherent", "incoherent"] as const;

type Row = (number | string)[];

async function rowsOf(
  values: SettingValues,
  platform: Platform,
  grid: DsigmaOptions,
  computation: Computation,
): Promise<Row[]> {
  const crossSection = await startInParallel(
    planCrossSection(values, platform, computation.logger),
    platform,
    computation,
  );
  const rows: Row[] = [];
  for (const Q2 of grid.Q2) {
    for (const W of grid.W) {
      for (const t of grid.t) {
        const both = crossSection.bothAt({ Q2, W, t });
        for (const polarization of POLARIZATIONS)
          rows.push([Q2, W, t, polarization, ...RESULTS.map((name) => both[polarization][name])]);
        await giveWay(computation.signal);
      }
    }
  }
  return rows;
}

/** The work of `sartre dsigma`. A point may be refused, so nothing is printed until all are done. */
export async function dsigma(
  words: readonly string[],
  options: DsigmaOptions,
  computation: Computation,
): Promise<void> {
  const points = options.Q2.length * options.W.length * options.t.length;
  if (points > MAX_POINTS) throw new SartreError(`the grid has ${points} points, and the limit is ${MAX_POINTS}`);
  const settings = plainSettingsFromArguments(words, computation.logger);
  const uncertaintiesOf = options.uncertainty
    ? (await import("./uncertainties.js")).uncertaintiesFor(settings, computation)
    : undefined;
  try {
    const values = settings.values();
    const header = ["Q2", "W", "t", "polarization", ...RESULTS];
    const rows = await rowsOf(values, nodePlatform, options, computation);
    if (uncertaintiesOf) {
      const uncertainties = await uncertaintiesOf(async (varied, platform, quiet) =>
        (await rowsOf(varied, platform, options, quiet)).flatMap((row) => row.slice(-2).map(Number)),
      );
      header.push("coherentUncertainty", "incoherentUncertainty");
      for (const [i, row] of rows.entries()) row.push(uncertainties[2 * i] ?? 0, uncertainties[2 * i + 1] ?? 0);
    }
    computation.logger.print([header, ...rows].map((row) => row.join(",")).join("\n"));
  } catch (error) {
    throw located(error, settings);
  }
}
