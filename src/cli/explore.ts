import { readFileSync } from "node:fs";
import type { Command } from "commander";
import { OutputSet } from "../node/output-set.js";
import { openPage } from "../node/report-file.js";
import { commandLogger } from "../node/standard-output.js";
import { interruptibly } from "./interruption.js";

/** Made by scripts/bundle-explorer.ts. */
const PAGE = new URL("../explorer/explorer.html", import.meta.url);

async function explore({ output }: { output: string }): Promise<void> {
  await interruptibly(async (signal) => {
    const outputs = new OutputSet([], signal, commandLogger);
    try {
      openPage(output, outputs, "the explorer").write(readFileSync(PAGE));
      await outputs.commit();
    } finally {
      outputs.close();
    }
  });
  commandLogger.print(`Wrote ${output}. Open it in a browser; it needs no server and no network.`);
}

export function registerExplore(program: Command): void {
  program
    .command("explore")
    .description("write the explorer, one page that computes the cross sections in a browser")
    .option("-o, --output <FILE.html>", "the page", "sartre-explorer.html")
    .action(explore);
}
