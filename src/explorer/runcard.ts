import { defaultValues, type SettingValues } from "../settings/declaration.js";
import { settingsAsText } from "../settings/runcard-writer.js";
import { VERSION } from "../version.js";

const ALWAYS_SHOWN = ["eBeamEnergy", "hBeamEnergy", "A", "vectorMesonId", "dipoleModel", "dipoleModelParameterSet"];

/** The keys that differ from their defaults. The luminosity is a comment, since it may mean billions of events. */
export function runcardOf({ luminosity, ...values }: SettingValues): string {
  const defaults = new Map(settingsAsText(defaultValues()));
  const lines = settingsAsText({ ...values, luminosity: undefined })
    .filter(([key, text]) => ALWAYS_SHOWN.includes(key) || key === "numberOfEvents" || defaults.get(key) !== text)
    .map(([key, text]) => `${key} = ${text}`);
  if (luminosity !== undefined) lines.push(`# luminosity = ${luminosity}`);
  return `# From the explorer of Sartre ${VERSION}\n${lines.join("\n")}\n`;
}
