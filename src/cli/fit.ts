import type { Command } from "commander";
import { threadsOption } from "./arguments.js";
import { type ComparisonOptions, collected, withComparisonOptions } from "./compare.js";
import { compute } from "./computation.js";

export interface FitOptions extends ComparisonOptions {
  readonly output: string;
  readonly start?: string;
  readonly fix?: readonly string[];
  readonly free?: readonly string[];
}

export function registerFit(program: Command): void {
  withComparisonOptions(program.command("fit"))
    .description("fit the model of GF26 to measurements, and write a parameter file")
    .requiredOption("-o, --output <FILE.json>", "the parameter file to write")
    .option("--start <FILE.json>", "the parameter file to start from (default: GF26)")
    .option("--fix <NAME>", "hold a parameter at its start. May be repeated", collected)
    .option("--free <NAME>", "also fit startScale2, lightMass or strangeMass. May be repeated", collected)
    .addOption(threadsOption())
    .action(async (options: FitOptions) => {
      const { refit } = await import("./comparison-work.js");
      await compute(options, (computation) => refit(options, computation));
    });
}
