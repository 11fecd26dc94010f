import type { Command } from "commander";
import { commandLogger } from "../node/standard-output.js";
import { interruptibly } from "./interruption.js";
import { crossSectionText, eventsText } from "./summary.js";

async function merge(paths: string[], { output }: { output: string }): Promise<void> {
  const { mergeEventFiles } = await import("../node/merge/merge.js");
  const info = await interruptibly((signal) => mergeEventFiles(paths, output, signal, commandLogger));
  if (info.firstEvent > 0) {
    commandLogger.notice(`The first event is number ${info.firstEvent}: the earlier ones of the run were not given.`);
  }
  commandLogger.print(`Wrote ${eventsText(info.eventCount)} to ${output}.\n${crossSectionText(info.crossSections)}`);
}

export function registerMerge(program: Command): void {
  program
    .command("merge")
    .description("join the shards of one run, and keep its cross section")
    .argument("<FILE...>", "event files of one format, in any order")
    .requiredOption("-o, --output <OUT>", "the joined file")
    .action(merge);
}
