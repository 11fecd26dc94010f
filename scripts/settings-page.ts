// Brings the reference in docs/settings.md up to date: npx tsx scripts/settings-page.ts
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { SETTING_GROUPS } from "../src/settings/declaration.js";
import { defaultAsText } from "../src/settings/help.js";
import type { Setting } from "../src/settings/setting.js";
import { allowedValues } from "../src/settings/validation.js";

export const PAGE_PATH = fileURLToPath(new URL("../docs/settings.md", import.meta.url));
const MARKER = "<!-- The rest of this page is generated from the declaration of the settings. -->";

function row([key, setting]: [string, Setting]): string {
  const cells = [`\`${key}\``, allowedValues(setting), defaultAsText(setting), setting.help];
  return `| ${cells.map((cell) => cell.replace(/[|$]/g, "\\$&")).join(" | ")} |`;
}

/** The page, with all that follows the marker made from the declaration. */
export function updatedPage(page: string): string {
  const sections = Object.entries(SETTING_GROUPS).map(([title, group]) =>
    [
      `### ${title}\n`,
      "| Key | Values | Default | Meaning |",
      "|---|---|---|---|",
      ...Object.entries(group).map(row),
    ].join("\n"),
  );
  return `${page.split(MARKER)[0]}${[MARKER, ...sections].join("\n\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(PAGE_PATH, updatedPage(readFileSync(PAGE_PATH, "utf8")));
}
