#!/usr/bin/env node
import { Command } from "commander";
import { VERSION } from "../version.js";
import { runMain } from "./run-main.js";
import { asInspector } from "./table-inspect.js";

await runMain(asInspector(new Command("tableInspector").version(VERSION)));
