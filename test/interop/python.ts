import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { projectRoot } from "../support/shared.js";

const bin = join(projectRoot, ".venv", "bin");

/** Runs a program of the Python environment, such as `python` or `root`. Throws when it fails. */
export function runInstalled(program: string, args: string[]): { stdout: string; stderr: string } {
  const path = resolve(bin, program);
  if (!existsSync(path)) throw new Error(`${path} is missing: run test/interop/install.sh`);
  const { error, status, signal, stdout, stderr } = spawnSync(path, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 29,
    env: { ...process.env, PATH: `${bin}${delimiter}${process.env.PATH}` },
  });
  if (error) throw error;
  if (status !== 0) throw new Error(`${program} ended with ${status ?? signal}:\n${stdout.slice(-2000)}\n${stderr}`);
  return { stdout, stderr };
}

/** What a Python program prints. It finds `args` in `sys.argv[1:]`. */
export function python(code: string, ...args: string[]): string {
  return runInstalled("python", ["-c", code, ...args]).stdout;
}

/** The JSON that a Python program prints. */
export function pythonJson(code: string, ...args: string[]) {
  return JSON.parse(python(code, ...args));
}
