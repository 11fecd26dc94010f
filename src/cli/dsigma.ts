import type { Command } from "commander";
import { type ComputationOptions, compute, settingsCommand } from "./computation.js";
import { numberList } from "./number-list.js";

export interface DsigmaOptions extends ComputationOptions {
  readonly Q2: readonly number[];
  readonly W: readonly number[];
  readonly t: readonly number[];
  readonly uncertainty?: boolean;
}

export function registerDsigma(program: Command): void {
  settingsCommand(program, "dsigma")
    .description("print the γ*p or γ*A amplitudes and dσ/dt over a grid, as CSV")
    .requiredOption("--Q2 <LIST>", "Q² in GeV²: numbers with commas between, or FIRST:LAST:COUNT", numberList)
    .requiredOption("--W <LIST>", "W in GeV", numberList)
    .requiredOption("--t <LIST>", "t in GeV², negative", numberList)
    .option("--uncertainty", "with a fitted set, add the fit's standard deviation of each dσ/dt")
    .action(async (words: string[], options: DsigmaOptions) => {
      const { dsigma } = await import("./dsigma-work.js");
      await compute(options, (computation) => dsigma(words, options, computation));
    });
}
