import { SartreError } from "../errors.js";
import { SETTINGS, type SettingKey } from "./declaration.js";
import {
  type ChoiceSetting,
  MAX_LIST_LENGTH,
  MAX_TEXT_LENGTH,
  type NumberSetting,
  type Setting,
  type Value,
} from "./setting.js";

/** A user's input as a message shows it: short, and on one line. */
export function shown(input: unknown): string {
  if (typeof input === "string") return JSON.stringify(input.length > 60 ? `${input.slice(0, 60)}…` : input);
  if (Array.isArray(input)) return "a list";
  if (typeof input === "function") return "a function";
  if (typeof input === "bigint") return `${input}n`;
  return typeof input === "object" && input !== null ? "an object" : String(input);
}

function either(options: readonly (string | number)[]): string {
  return `${options.slice(0, -1).join(", ")} or ${options.at(-1)}`;
}

function bound(value: number): string {
  return value >= 1e6 && Number.isInteger(Math.log10(value)) ? `1e${Math.log10(value)}` : String(value);
}

function allowedNumbers({ type, min, max, above, below, oneOf, unit }: NumberSetting): string {
  if (oneOf) return either(oneOf);
  const noun = type === "integer" ? "an integer" : "a number";
  const limits = Object.entries({ "at least": min, above, "at most": max, below }).flatMap(([words, value]) =>
    value === undefined ? [] : [`${words} ${bound(value)}`],
  );
  if (limits.length === 0) return unit ? `${noun} in ${unit}` : noun;
  const span =
    min !== undefined && max !== undefined ? ` from ${bound(min)} to ${bound(max)}` : `, ${limits.join(" and ")}`;
  return `${noun}${span}${unit ? ` ${unit}` : ""}`;
}

/** The values that a setting takes, in words. */
export function allowedValues(setting: Setting): string {
  switch (setting.type) {
    case "boolean":
      return "true or false";
    case "choice":
      return either(setting.choices);
    case "text":
      return "text";
    case "numbers":
      return "a list of numbers";
    default:
      return allowedNumbers(setting);
  }
}

export function badValue(key: SettingKey, input: unknown, advice?: string): SartreError {
  const message = `${key} must be ${allowedValues(SETTINGS[key])}, not ${shown(input)}`;
  return new SartreError(advice ? `${message}: ${advice}` : message, { keys: [key] });
}

function isAllowed(setting: NumberSetting, value: number): boolean {
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity, oneOf } = setting;
  if (setting.type === "integer" && !Number.isSafeInteger(value)) return false;
  return value >= min && value <= max && value > above && value < below && (oneOf?.includes(value) ?? true);
}

function findChoice({ choices, synonyms = {} }: ChoiceSetting, text: string): string | undefined {
  const names = [...choices.map((choice) => [choice, choice]), ...Object.entries(synonyms)];
  return names.find(([name]) => name.toLowerCase() === text.toLowerCase())?.[1];
}

function checkLength(key: SettingKey, length: number, limit: number, what: string): void {
  if (length > limit) throw new SartreError(`${key} has ${length} ${what}; the limit is ${limit}`, { keys: [key] });
}

function checkedList(key: SettingKey, input: readonly unknown[]): readonly number[] {
  checkLength(key, input.length, MAX_LIST_LENGTH, "values");
  const numbers = Array.from(input, (item) => {
    if (typeof item !== "number" || !Number.isFinite(item)) throw badValue(key, item);
    return item + 0;
  });
  return Object.freeze(numbers);
}

/** The value to store for `input`, which may be anything. Undefined gives the default; adding 0 turns −0 into 0. */
export function checkedValue(key: SettingKey, input: unknown): Value {
  const setting: Setting = SETTINGS[key];
  if (input === undefined) return setting.default;
  switch (setting.type) {
    case "boolean":
      if (typeof input === "boolean") return input;
      break;
    case "choice": {
      const choice = typeof input === "string" && findChoice(setting, input);
      if (choice) return choice;
      break;
    }
    case "text":
      if (typeof input !== "string") break;
      checkLength(key, input.length, MAX_TEXT_LENGTH, "characters");
      return input || setting.default;
    case "numbers":
      if (Array.isArray(input)) return checkedList(key, input);
      break;
    default:
      if (typeof input === "number" && isAllowed(setting, input)) return input + 0;
  }
  throw badValue(key, input);
}

export function sameValue(a: Value, b: Value): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
