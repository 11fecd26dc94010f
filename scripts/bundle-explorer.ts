// Joins the explorer's page, its worker and the measurements into the one file that `sartre explore` copies.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { explorerDocument } from "../src/explorer/document.js";
import { showable } from "../src/explorer/measured.js";
import { parseMeasurements } from "../src/fit/measurement-file.js";

const ROOT = join(import.meta.dirname, "..");

/** The script, and the folders of the packages in it. */
async function bundle(entry: string): Promise<{ script: string; packages: string[] }> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: "es2023",
    charset: "utf8",
    legalComments: "none",
    metafile: true,
    write: false,
  });
  const used = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(([, input]) => input.bytesInOutput > 0);
  const packages = used.flatMap(([path]) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []);
  return { script: outputFiles[0].text, packages };
}

function licenceOf(folder: string): string {
  const path = join(ROOT, folder);
  const { name, license } = JSON.parse(readFileSync(join(path, "package.json"), "utf8"));
  const file = readdirSync(path).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name}\n\n${file ? readFileSync(join(path, file), "utf8").trim() : license}`;
}

const [page, worker] = await Promise.all(["page", "worker"].map((part) => bundle(`src/explorer/${part}/main.ts`)));
const folder = join(ROOT, "measurements");
const files = readdirSync(folder).filter((name) => name.endsWith(".csv"));
const measurements = showable(
  files.toSorted().map((name) => parseMeasurements(readFileSync(join(folder, name)), name)),
);
const licences = [...new Set([".", ...page.packages, ...worker.packages])].map(licenceOf).join("\n\n\n");
writeFileSync(
  join(ROOT, "dist", "explorer", "explorer.html"),
  explorerDocument(page.script, { workerScript: worker.script, measurements }, licences),
);
