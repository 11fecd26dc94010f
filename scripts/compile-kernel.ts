// Compiles the kernel's AssemblyScript into a TypeScript module, so that no file has to be fetched to load it.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const FOLDER = join(import.meta.dirname, "..", "src", "amplitudes", "kernel");
const SOURCE = join(FOLDER, "assembly");
const TARGET = join(FOLDER, "wasm.generated.ts");
// Relaxed SIMD stays off, since its results depend on the processor.
const OPTIONS = ["--enable", "simd", "--runtime", "stub", "--use", "abort=", "-O3", "--noAssert"];

function fingerprint(): string {
  const compiler = createRequire(import.meta.url).resolve("assemblyscript/package.json");
  const inputs = [import.meta.filename, compiler, ...readdirSync(SOURCE).map((name) => join(SOURCE, name))];
  return inputs.reduce((hash, path) => hash.update(readFileSync(path)), createHash("sha256")).digest("hex");
}

async function compile(): Promise<Uint8Array> {
  const { main } = await import("assemblyscript/asc");
  let binary: Uint8Array | undefined;
  const { error, stderr } = await main(["index.ts", "--baseDir", SOURCE, "--outFile", "kernel.wasm", ...OPTIONS], {
    writeFile: (_name: string, contents: string | Uint8Array): void => {
      if (typeof contents !== "string") binary = contents;
    },
  });
  if (error || !binary) throw new Error(`The kernel does not compile.\n${stderr}`, { cause: error });
  return binary;
}

const header = `// Written by scripts/compile-kernel.ts from assembly/, whose fingerprint is ${fingerprint()}.\n`;
if (!existsSync(TARGET) || !readFileSync(TARGET, "utf8").startsWith(header)) {
  const base64 = Buffer.from(await compile()).toString("base64");
  writeFileSync(TARGET, `${header}export const KERNEL_BASE64: string = "${base64}";\n`);
}
