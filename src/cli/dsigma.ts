import type { Command } from "commander";
import { SartreError } from "../errors.js";
import type { CrossSection } from "../index.js";
import { giveWay } from "../node/give-way.js";
import { plainSettingsFromArguments } from "./arguments.js";
import { type ComputationOptions, compute, settingsCommand } from "./computation.js";
import { numberList } from "./number-list.js";

const MAX_POINTS = 1e6;
const POLARIZATIONS = ["transverse", "longitudinal"] as const;
const RESULTS = ["xpom", "meanA", "varianceA", "lambdaReal", "lambdaSkew", "coherent", "incoherent"] as const;

interface Grid {
  readonly Q2: readonly number[];
  readonly W: readonly number[];
  readonly t: readonly number[];
}

function* rowsOf(crossSection: CrossSection, grid: Grid): Generator<string> {
  for (const Q2 of grid.Q2) {
    for (const W of grid.W) {
      for (const t of grid.t) {
        for (const polarization of POLARIZATIONS) {
          const result = crossSection.at({ Q2, W, t, polarization });
          yield [Q2, W, t, polarization, ...RESULTS.map((name) => result[name])].join(",");
        }
      }
    }
  }
}

function dsigma(words: string[], options: ComputationOptions & Grid): Promise<void> {
  const points = options.Q2.length * options.W.length * options.t.length;
  if (points > MAX_POINTS) throw new SartreError(`the grid has ${points} points, and the limit is ${MAX_POINTS}`);
  return compute(options, async (computation) => {
    const settings = plainSettingsFromArguments(words, computation.logger);
    const { CrossSection } = await import("../index.js");
    const crossSection = await CrossSection.create(settings, computation);
    // A point may be refused, so nothing is printed until all are done.
    const rows = [["Q2", "W", "t", "polarization", ...RESULTS].join(",")];
    for (const row of rowsOf(crossSection, options)) {
      rows.push(row);
      await giveWay(computation.signal);
    }
    computation.logger.print(rows.join("\n"));
  });
}

export function registerDsigma(program: Command): void {
  settingsCommand(program, "dsigma")
    .description("print the γ*p or γ*A amplitudes and dσ/dt over a grid, as CSV")
    .requiredOption("--Q2 <LIST>", "Q² in GeV²: numbers with commas between, or FIRST:LAST:COUNT", numberList)
    .requiredOption("--W <LIST>", "W in GeV", numberList)
    .requiredOption("--t <LIST>", "t in GeV², negative", numberList)
    .action(dsigma);
}
