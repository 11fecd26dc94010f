import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { SartreError } from "../../errors.js";
import { VERSION } from "../../version.js";
import { AtomicFile } from "../atomic-file.js";
import { fileIdentity, whileWriting } from "../output-path.js";
import { BATCH_FILES, type BatchPlan, MAX_JOBS, shardPaths } from "./plan.js";

function isPlan(data: Partial<BatchPlan> | null): data is BatchPlan {
  if (data === null) return false;
  const { id, version, folder, request, events, jobs, extensions, sbatchOptions } = data;
  const areTexts = (list: unknown): boolean => Array.isArray(list) && list.every((item) => typeof item === "string");
  const isCount = (count: number | undefined, max: number): boolean =>
    Number.isInteger(count) && Number(count) >= 1 && Number(count) <= max;
  return (
    [[id, version, folder, request], extensions, sbatchOptions].every(areTexts) &&
    isCount(events, Infinity) &&
    isCount(jobs, MAX_JOBS)
  );
}

function parsePlan(path: string): BatchPlan {
  try {
    const data = JSON.parse(readFileSync(path, "utf8"));
    if (isPlan(data)) return data;
  } catch (cause) {
    throw new SartreError(`Cannot read ${path}: ${(cause as Error).message}.`, { cause });
  }
  throw new SartreError(`${path} is damaged, or was not written by sartre batch.`);
}

/** The batch in `folder`; undefined when there is none. */
export function readPlan(folder: string): BatchPlan | undefined {
  const path = join(folder, BATCH_FILES.plan);
  if (!existsSync(path)) return undefined;
  const plan = parsePlan(path);
  if (plan.version !== VERSION) {
    throw new SartreError(
      `The batch in ${folder} was begun by Sartre ${plan.version}. Finish it with that version, not ${VERSION}.`,
    );
  }
  if (!existsSync(plan.folder) || fileIdentity(plan.folder) !== fileIdentity(folder)) {
    throw new SartreError(`The batch in ${folder} was made in ${plan.folder}, where its script writes. Move it back.`);
  }
  const lost = [BATCH_FILES.runcard, BATCH_FILES.script].find((name) => !existsSync(join(folder, name)));
  if (lost) throw new SartreError(`The batch in ${folder} has lost its ${lost}.`);
  return plan;
}

/** Throws unless a new batch may be put into `folder`. */
export function checkFree(folder: string): void {
  if (resolve(folder).includes("\\")) {
    throw new SartreError(
      `Slurm cannot write logs to a path with a backslash: ${resolve(folder)}. Choose another --dir.`,
    );
  }
  if (existsSync(folder) && whileWriting(folder, () => readdirSync(folder)).length > 0) {
    throw new SartreError(`${folder} is not empty, and holds no batch. Choose another --dir.`);
  }
}

function writeWhole(folder: string, name: string, content: string | Uint8Array): void {
  const file = new AtomicFile(join(folder, name));
  try {
    file.write(Buffer.from(content));
    file.commit();
  } finally {
    file.discard();
  }
}

export function savePlan(plan: BatchPlan): void {
  whileWriting(plan.folder, () => mkdirSync(join(plan.folder, BATCH_FILES.logs), { recursive: true }));
  writeWhole(plan.folder, BATCH_FILES.plan, `${JSON.stringify(plan, undefined, 2)}\n`);
}

export function createFolder(plan: BatchPlan, files: Readonly<Record<string, string | Uint8Array>>): void {
  const { folder } = plan;
  checkFree(folder);
  whileWriting(folder, () => {
    mkdirSync(folder, { recursive: true });
    // Fails if it exists, so of two commands that start together only one gets the folder.
    mkdirSync(join(folder, BATCH_FILES.logs));
  });
  for (const [name, content] of Object.entries(files)) writeWhole(folder, name, content);
  savePlan(plan);
}

/** A file gets its name only when it is complete and on the disk. An empty one was made by something else. */
export function isComplete(plan: BatchPlan, shard: number): boolean {
  return shardPaths(plan, shard).every((path) => statSync(path, { throwIfNoEntry: false })?.size);
}
