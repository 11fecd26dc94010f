import { SETTING_GROUPS } from "./declaration.js";
import { valueAsText } from "./runcard-writer.js";
import type { Setting } from "./setting.js";
import { allowedValues } from "./validation.js";

export function defaultAsText(setting: Setting): string {
  return (setting.default !== undefined && valueAsText(setting.default)) || "unset";
}

function describe([key, setting]: [string, Setting]): string {
  return `  ${key}: ${allowedValues(setting)} (default: ${defaultAsText(setting)})\n      ${setting.help}`;
}

/** Every key, for `--help`. */
export function settingsHelp(): string {
  const groups = Object.entries(SETTING_GROUPS).map(
    ([title, group]) => `${title}:\n${Object.entries(group).map(describe).join("\n")}`,
  );
  return ["Settings, for a runcard or as key=value. A kinematic range with min ≥ max means no limit.", ...groups].join(
    "\n\n",
  );
}
