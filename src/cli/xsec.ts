import type { Command } from "commander";
import { commandLogger } from "../node/standard-output.js";
import { settingsFromArguments } from "./arguments.js";
import { type ComputationOptions, compute, prepare, settingsCommand } from "./computation.js";
import { runSummaryText, summaryJson } from "./summary.js";

function xsec(words: string[], options: ComputationOptions): Promise<void> {
  return compute(options, async (computation) => {
    const { info } = await prepare(settingsFromArguments(words, computation.logger), computation);
    commandLogger.print(options.json ? summaryJson(info, 0) : runSummaryText(info));
  });
}

export function registerXsec(program: Command): void {
  settingsCommand(program, "xsec")
    .description("print the integrated cross sections, and generate no events")
    .option("--json", "print one JSON object, and all else on standard error")
    .action(xsec);
}
