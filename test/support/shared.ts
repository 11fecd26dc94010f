import { existsSync } from "node:fs";
import { join } from "node:path";

export const projectRoot = join(import.meta.dirname, "..", "..");

/** Files of the original Sartre, which the project may not hold. Tests that need them use `skipIf(!hasOriginal)`. */
export const originalDir = process.env.SARTRE_ORIGINAL ?? join(projectRoot, "..", "shared", "original");
export const hasOriginal = existsSync(originalDir);
