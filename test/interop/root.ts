import { join } from "node:path";
import { expect } from "vitest";
import { python, runInstalled } from "./python.js";

function runQuietly(program, args) {
  const { stdout, stderr } = runInstalled(program, args);
  expect(stderr).toBe("");
  return stdout;
}

function rootProgram(name) {
  const folder = python("import importlib.util as u; print(u.find_spec('ROOT').submodule_search_locations[0])").trim();
  return join(folder, "bin", name);
}

/** The JSON that a PyROOT program prints. Any warning of ROOT's fails the test. */
export function pyRoot(code, ...args) {
  const noGreeting = ["-W", "ignore::UserWarning:ROOT"];
  return JSON.parse(runQuietly("python", [...noGreeting, "-c", `import ROOT, json, sys\n${code}`, ...args]));
}

/** The events as a C++ macro sees them. Any warning of ROOT's fails the test. */
export function eventsSeenByMacro(path) {
  const call = `${join(import.meta.dirname, "dumpEvents.C")}("${path}")`;
  const lines = runQuietly(rootProgram("root.exe"), ["-l", "-b", "-q", call]).split("\n");
  return lines.filter((line) => line.startsWith("{")).map((line) => JSON.parse(line));
}

/** What a macro prints when it is run in a folder. */
export function runMacro(folder, name) {
  return runInstalled(rootProgram("root.exe"), [
    "-l",
    "-b",
    "-q",
    "-e",
    `gSystem->cd("${folder}");`,
    join(folder, name),
  ]).stdout;
}

/** Returns what hadd says. */
export function hadd(...args) {
  const { stdout, stderr } = runInstalled(rootProgram("hadd"), args);
  return stdout + stderr;
}
