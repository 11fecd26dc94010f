import { defaultValues, SETTING_KEYS, SETTINGS, type SettingKey, type SettingValues } from "./declaration.js";
import { findKey } from "./key-names.js";
import { quoteText, valueText } from "./runcard-syntax.js";
import type { Value } from "./setting.js";
import { parseValue } from "./value-parser.js";

export function valueAsText(value: NonNullable<Value>): string {
  if (typeof value === "object") return value.join(" ");
  return typeof value === "string" ? quoteText(value) : String(value);
}

/** Each key that has a value, with one line of text that reads back as that value. */
export function settingsAsText(values: Readonly<SettingValues>): [key: SettingKey, text: string][] {
  return SETTING_KEYS.flatMap((key): [SettingKey, string][] => {
    const value = values[key];
    const text = value === undefined ? "" : valueAsText(value);
    return text === "" ? [] : [[key, text]];
  });
}

export function toRuncard(values: Readonly<SettingValues>): string {
  const width = Math.max(...Object.keys(SETTINGS).map((key) => key.length));
  return settingsAsText(values)
    .map(([key, text]) => `${key.padEnd(width)} = ${text}\n`)
    .join("");
}

/** The inverse of `settingsAsText`. Names that are no keys are passed over: files keep other facts beside them. */
export function valuesFromText(pairs: Iterable<readonly [name: string, text: string]>): SettingValues {
  const values = defaultValues();
  for (const [name, text] of pairs) {
    const key = findKey(name);
    if (key) Object.assign(values, { [key]: parseValue(key, valueText(text).text) });
  }
  return values;
}
