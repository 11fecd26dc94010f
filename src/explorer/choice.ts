import { SartreError } from "../errors.js";
import type { Logger } from "../logger.js";
import type { SettingKey, SettingValues } from "../settings/declaration.js";
import { EventGeneratorSettings } from "../settings/settings.js";
import { shown } from "../settings/validation.js";

/** What the page shows at first. Each field of its form is text, and has this name in the URL too. */
export const FIRST_CHOICE = Object.freeze({
  emitter: "e",
  eBeamEnergy: "18",
  hBeamEnergy: "110",
  A: "197",
  nuclearDeformation: "",
  vectorMesonId: "443",
  model: "bSat GF26",
  hasSubstructure: "",
  Q2: "2",
  W: "60",
  largestAbsT: "",
  Q2min: "1",
  Q2max: "20",
  decayDaughterId: "0",
  luminosity: "50000",
  /** Further runcard keys, as key=value with spaces between. */
  more: "",
});

export type Field = keyof typeof FIRST_CHOICE;
export type Choice = Readonly<Record<Field, string>>;
export const FIELDS = Object.freeze(Object.keys(FIRST_CHOICE) as Field[]);

/** These are runcard keys. An empty one keeps its default. */
const KEY_FIELDS = [
  "eBeamEnergy",
  "hBeamEnergy",
  "A",
  "nuclearDeformation",
  "vectorMesonId",
  "hasSubstructure",
  "Q2min",
  "Q2max",
  "decayDaughterId",
  "luminosity",
] as const satisfies readonly (Field & SettingKey)[];

/** Where the photon's cross section is shown. Q² and |t| are in GeV², and W in GeV. */
export interface View {
  readonly Q2: number;
  readonly W: number;
  /** Undefined for the range that suits the target. */
  readonly largestAbsT?: number;
}

/** Every field is written, so that a link keeps its meaning in a version that starts elsewhere. */
export const toQuery = (choice: Choice): string => new URLSearchParams(choice).toString();

/** Names that are no fields are taken for runcard keys, which the library then judges. */
export function fromQuery(query: string): Choice {
  const given = [...new URLSearchParams(query)];
  const isField = ([name]: [string, string]): boolean => Object.hasOwn(FIRST_CHOICE, name);
  const choice = { ...FIRST_CHOICE, ...Object.fromEntries(given.filter(isField)) };
  const others = given.filter((entry) => !isField(entry)).map((entry) => entry.join("="));
  return { ...choice, more: [choice.more, ...others].join(" ").trim() };
}

export const isUpc = ({ emitter }: Choice): boolean => emitter !== "e";

function overridesOf(choice: Choice): string[] {
  const [dipoleModel, ...set] = choice.model.split(" ");
  const keys = KEY_FIELDS.filter((key) => choice[key].trim() !== "" && !(isUpc(choice) && key.startsWith("Q2")));
  return [
    ...keys.map((key) => `${key}=${choice[key]}`),
    ...(isUpc(choice) ? ["UPC=true", `UPCA=${choice.emitter}`, "UPCDirections=both"] : []),
    `dipoleModel=${dipoleModel}`,
    `dipoleModelParameterSet=${set.join(" ")}`,
    "amplitudeSource=computed",
    // A value may hold spaces, so only one before the next key ends it.
    ...choice.more
      .trim()
      .split(/\s+(?=[A-Za-z]\w*\s*=)/)
      .filter(Boolean),
  ];
}

/** Throws the library's error for a value that it refuses. */
export function valuesOf(choice: Choice, logger: Logger): SettingValues {
  const settings = new EventGeneratorSettings({ logger });
  for (const override of overridesOf(choice)) settings.applyOverride(override);
  return settings.values();
}

function numberIn(name: string, text: string): number {
  if (text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
  throw new SartreError(`${name} must be a number, not ${shown(text)}.`);
}

export function viewOf(choice: Choice): View {
  return {
    Q2: isUpc(choice) ? 0 : numberIn("Q²", choice.Q2),
    W: numberIn("W", choice.W),
    largestAbsT: choice.largestAbsT.trim() === "" ? undefined : numberIn("The largest |t|", choice.largestAbsT),
  };
}
