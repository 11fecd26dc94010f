import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Logger } from "../src/logger.js";
import { amplitudesSection } from "./original-amplitudes.js";
import { eventsSection } from "./original-events.js";
import { leadVarianceSection } from "./original-lead.js";
import { type Section, sectionOf } from "./section.js";

const HEADING = "## The original Sartre";
const EXAMPLE_FILE = "example-events.root";
const INTRODUCTION = `${HEADING}

The original's files are under the GPL and are not part of this project. The command renews this section only when \`SARTRE_ORIGINAL\` names a folder with its \`tables/\` and its \`${EXAMPLE_FILE}\`.`;

/** Without the original's files, the section of the present page is kept, and with it its plots. */
export async function originalSection(originalDir: string, presentPage: string, logger: Logger): Promise<Section> {
  const missing = ["tables", EXAMPLE_FILE].filter((name) => !existsSync(join(originalDir, name)));
  if (missing.length > 0) {
    logger.notice(
      `The original's ${missing.join(" and ")} were not found, so the comparison with it is kept as it stands. ` +
        "Set SARTRE_ORIGINAL to their folder to renew it.",
    );
    return { text: sectionOf(presentPage, HEADING) ?? INTRODUCTION, figures: [] };
  }
  process.env.SARTRE_DIR = originalDir;
  const parts = [
    await amplitudesSection(originalDir),
    await leadVarianceSection(originalDir),
    await eventsSection(join(originalDir, EXAMPLE_FILE)),
  ];
  return {
    text: [INTRODUCTION, ...parts.map(({ text }) => text)].join("\n\n"),
    figures: parts.flatMap(({ figures }) => figures),
  };
}
