import { Command } from "commander";
import { VERSION } from "../version.js";
import { registerBatch } from "./batch.js";
import { registerCompare } from "./compare.js";
import { registerDsigma } from "./dsigma.js";
import { registerExplore } from "./explore.js";
import { registerFit } from "./fit.js";
import { registerMerge } from "./merge.js";
import { registerRun } from "./run.js";
import { registerTable } from "./table.js";
import { registerXsec } from "./xsec.js";

export function createProgram(): Command {
  const program = new Command("sartre")
    .description("Monte Carlo generator of exclusive diffraction in e+p, e+A and ultra-peripheral collisions")
    .version(VERSION);
  registerRun(program);
  registerXsec(program);
  registerDsigma(program);
  registerCompare(program);
  registerFit(program);
  registerExplore(program);
  registerBatch(program);
  registerMerge(program);
  registerTable(program);
  return program;
}
