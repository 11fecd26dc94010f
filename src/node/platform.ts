import type { Platform } from "../generator/platform.js";
import { loadKernel, saveKernel } from "./kernel-cache.js";
import { computeKernelBlocking, computeKernelInParallel } from "./kernel-computation.js";
import { readRuncardFile } from "./runcard-file.js";
import { loadTables } from "./table-store.js";

export const nodePlatform: Platform = Object.freeze({
  readFile: readRuncardFile,
  loadTables,
  loadKernel,
  saveKernel,
  computeKernel: computeKernelBlocking,
  computeKernelInParallel,
});
