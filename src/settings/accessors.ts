import { SETTING_KEYS, type SettingKey, type SettingsInput, type SettingValues } from "./declaration.js";

/** The names that the original's classes use beside those of the keys. */
const OTHER_NAMES = {
  electronBeamEnergy: "eBeamEnergy",
  hadronBeamEnergy: "hBeamEnergy",
  dipoleModelType: "dipoleModel",
  Q2Min: "Q2min",
  Q2Max: "Q2max",
  WMin: "Wmin",
  WMax: "Wmax",
  tMin: "tmin",
  tMax: "tmax",
} as const satisfies Record<string, SettingKey>;

/** Limits that are a power of a key. */
const POWERS = {
  W2min: ["Wmin", 2],
  W2max: ["Wmax", 2],
  W2Min: ["Wmin", 2],
  W2Max: ["Wmax", 2],
  Qmin: ["Q2min", 0.5],
  Qmax: ["Q2max", 0.5],
} as const satisfies Record<string, readonly [SettingKey, number]>;

type KeyByName = { [K in SettingKey]: K } & typeof OTHER_NAMES & { [N in keyof typeof POWERS]: (typeof POWERS)[N][0] };

type Accessors = { [N in keyof KeyByName]: () => SettingValues[KeyByName[N]] } & {
  [N in keyof KeyByName as `set${Capitalize<N>}`]: (value: SettingsInput[KeyByName[N]]) => void;
};

declare abstract class Store {
  protected abstract read(key: SettingKey): unknown;
  protected abstract write(key: SettingKey, value: unknown): void;
}

/** Keeps the sign, and so the order of two limits. Anything but a number is left for the check of the key. */
function raised(value: unknown, power: number): unknown {
  return power === 1 || typeof value !== "number" ? value : Math.sign(value) * Math.abs(value) ** power;
}

function classWithAccessors(): unknown {
  abstract class Base {
    abstract read(key: SettingKey): unknown;
    abstract write(key: SettingKey, value: unknown): void;
  }
  const define = (name: string, key: SettingKey, power: number): void => {
    Object.assign(Base.prototype, {
      [name](this: Base): unknown {
        return raised(this.read(key), power);
      },
      [`set${name[0].toUpperCase()}${name.slice(1)}`](this: Base, value: unknown): void {
        this.write(key, raised(value, 1 / power));
      },
    });
  };
  for (const key of SETTING_KEYS) define(key, key, 1);
  for (const [name, key] of Object.entries(OTHER_NAMES)) define(name, key, 1);
  for (const [name, [key, power]] of Object.entries(POWERS)) define(name, key, power);
  return Base;
}

/** A base class with a getter and a setter for each key, such as `A()` and `setA(197)`. */
export const SettingAccessors = classWithAccessors() as abstract new () => Store & Accessors;
