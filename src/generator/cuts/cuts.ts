import { SartreError } from "../../errors.js";
import { contains, type Interval } from "../../numerics/interval.js";
import type { SettingValues } from "../../settings/declaration.js";
import { checkCutRanges } from "../../settings/ranges.js";
import { decayModeOf, productNames } from "../final-state/decay-modes.js";
import { LINE, type Particle } from "../particle.js";

const DAUGHTER_KEYS = ["daughterEtaMin", "daughterEtaMax", "daughterPtMin"] as const;
const ELECTRON_KEYS = ["electronEtaMin", "electronEtaMax"] as const;
const CUT_KEYS = ["rapidityMin", "rapidityMax", ...DAUGHTER_KEYS, ...ELECTRON_KEYS] as const;
type CutKey = (typeof CUT_KEYS)[number];

const givenAmong = (keys: readonly CutKey[], values: SettingValues): CutKey[] =>
  keys.filter((key) => values[key] !== undefined);

function rangeOf(min: number | undefined, max: number | undefined): Interval | undefined {
  return (min ?? max) === undefined ? undefined : { min: min ?? -Infinity, max: max ?? Infinity };
}

/** The user's cuts on the particles of an event, in the head-on lab frame. What is not cut is undefined. */
export class Cuts {
  readonly rapidity?: Interval;
  readonly daughterEta?: Interval;
  /** GeV */
  readonly daughterPtMin?: number;
  readonly electronEta?: Interval;

  /** Undefined when there are none. */
  static of(values: SettingValues): Cuts | undefined {
    return givenAmong(CUT_KEYS, values).length > 0 ? new Cuts(values) : undefined;
  }

  private constructor(private readonly values: SettingValues) {
    this.rapidity = rangeOf(values.rapidityMin, values.rapidityMax);
    this.daughterEta = rangeOf(values.daughterEtaMin, values.daughterEtaMax);
    this.daughterPtMin = values.daughterPtMin;
    this.electronEta = rangeOf(values.electronEtaMin, values.electronEtaMax);
  }

  /** @param particles lines 0 to 6 and the meson's daughters, of which the first two are the charged ones */
  accepts(particles: readonly Particle[]): boolean {
    const { rapidity, electronEta } = this;
    return (
      (!rapidity || contains(rapidity, particles[LINE.meson].p.rapidity)) &&
      (!electronEta || contains(electronEta, particles[LINE.scattered].p.eta)) &&
      this.acceptsDaughter(particles[LINE.recoil + 1]) &&
      this.acceptsDaughter(particles[LINE.recoil + 2])
    );
  }

  private acceptsDaughter(daughter: Particle): boolean {
    const { daughterEta, daughterPtMin } = this;
    return (
      (!daughterPtMin || daughter.p.pt >= daughterPtMin) && (!daughterEta || contains(daughterEta, daughter.p.eta))
    );
  }

  /** @param outcome completes "The cuts leave …" */
  refusal(outcome: string): SartreError {
    const keys = givenAmong(CUT_KEYS, this.values);
    const cuts = keys.map((key) => `${key} = ${this.values[key]}`).join(", ");
    const axis = `The ${this.values.UPC ? "beam of hBeamEnergy" : "hadron"} flies along +z.`;
    return new SartreError(`The cuts (${cuts}) leave ${outcome}. ${axis}`, { keys });
  }
}

/** Refuses a crossed range, and a cut on a particle that the events do not have. */
export function checkCuts(values: SettingValues): void {
  checkCutRanges(values);
  const onElectron = givenAmong(ELECTRON_KEYS, values);
  if (onElectron.length > 0 && values.UPC) {
    throw new SartreError(`${onElectron[0]} cuts on the scattered electron, and with UPC there is none.`, {
      keys: [...onElectron, "UPC"],
    });
  }
  const onDaughters = givenAmong(DAUGHTER_KEYS, values);
  const decay = decayModeOf(values);
  if (onDaughters.length === 0 || decay?.isCharged) return;
  const reason = decay ? `${productNames(decay)} are neutral` : "the meson does not decay: set decayDaughterId";
  throw new SartreError(`${onDaughters[0]} cuts on the meson's charged daughters, but ${reason}.`, {
    keys: [...onDaughters, "decayDaughterId"],
  });
}
