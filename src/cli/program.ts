import { Command } from "commander";
import { VERSION } from "../version.js";
import { registerTable } from "./table.js";

export function createProgram(): Command {
  const program = new Command("sartre")
    .description("Monte Carlo generator of exclusive diffraction in e+p, e+A and ultra-peripheral collisions")
    .version(VERSION);
  registerTable(program);
  return program;
}
