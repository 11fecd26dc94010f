import { MESONS } from "../physics/particles.js";
import type { Setting, SynonymOf, ValueOf } from "./setting.js";

type Group = Readonly<Record<string, Setting>>;

const BEAMS = {
  eBeamEnergy: {
    type: "number",
    default: 10,
    unit: "GeV",
    min: 0,
    max: 1e6,
    help: "Electron energy; in UPC, emitter energy per nucleon",
  },
  hBeamEnergy: {
    type: "number",
    default: 100,
    unit: "GeV",
    min: 0,
    max: 1e6,
    help: "Hadron energy per nucleon; the proton's mass or less: at rest",
  },
  A: { type: "integer", default: 1, min: 1, max: 238, help: "Mass number of the target" },
  Z: { type: "integer", default: undefined, min: 1, max: 92, help: "Charge of the target; unset: from A" },
  nuclearRadius: {
    type: "number",
    default: undefined,
    unit: "fm",
    min: 0.5,
    max: 12,
    help: "Woods–Saxon radius of the target; unset: from A",
  },
  nuclearSurfaceThickness: {
    type: "number",
    default: undefined,
    unit: "fm",
    min: 0.1,
    max: 2,
    help: "Woods–Saxon surface thickness of the target; unset: from A",
  },
  nuclearDeformation: { type: "boolean", default: false, help: "Take the target's listed deformed shape" },
  nuclearBeta2: {
    type: "number",
    default: undefined,
    min: -0.7,
    max: 0.9,
    help: "Quadrupole deformation; unset: 0, or the listed one",
  },
  nuclearBeta3: {
    type: "number",
    default: undefined,
    min: -0.5,
    max: 0.5,
    help: "Octupole deformation; unset: 0, or the listed one",
  },
  nuclearBeta4: {
    type: "number",
    default: undefined,
    min: -0.5,
    max: 0.5,
    help: "Hexadecapole deformation; unset: 0, or the listed one",
  },
  UPC: { type: "boolean", default: false, help: "Ultra-peripheral collisions: a hadron emits the photon" },
  UPCA: { type: "integer", default: 1, min: 1, max: 238, help: "Mass number of the emitter in UPC" },
  UPCZ: {
    type: "integer",
    default: undefined,
    min: 1,
    max: 92,
    help: "Charge of the emitter in UPC; unset: from UPCA",
  },
  UPCDirections: {
    type: "choice",
    default: "auto",
    choices: ["auto", "both"],
    help: "Which beam emits: with auto, both if they are of one species, else UPCA alone",
  },
  neutronClass: {
    type: "choice",
    default: "any",
    choices: ["any", "0n0n", "0nXn", "XnXn", "1n1n"],
    help: "In UPC, the neutrons from electromagnetic dissociation on the two sides",
  },
  applyPhotonFlux: { type: "boolean", default: true, help: "If false the flux is 1, per dQ² dW², or per dx_P in UPC" },
} as const satisfies Group;

const MODEL = {
  vectorMesonId: {
    type: "integer",
    default: 443,
    oneOf: Object.keys(MESONS).map(Number),
    help: "The particle produced: γ (DVCS), ρ, ω, φ, J/ψ, Υ, ψ(2S) or Υ(2S)",
  },
  dipoleModel: { type: "choice", default: "bSat", choices: ["bSat", "bNonSat", "bCGC"], help: "Dipole model" },
  dipoleModelParameterSet: {
    type: "choice",
    default: "KMW",
    choices: ["KMW", "HMPZ", "STU", "CUSTOM", "GF26"],
    synonyms: { BSTT: "STU" },
    help: "Fit of the dipole model; BSTT is an older name of STU",
  },
  dipoleModelCustomParameters: { type: "numbers", default: Object.freeze([]), help: "Parameters of the set CUSTOM" },
  parameterFile: {
    type: "text",
    default: undefined,
    help: "A JSON file of the fitted model's parameters, which it selects",
  },
  hasSubstructure: {
    type: "boolean",
    default: undefined,
    help: "Nucleons made of hot spots; unset: false, but true in a fitted set",
  },
  hotSpots: { type: "integer", default: undefined, min: 1, max: 20, help: "Hot spots in a nucleon; unset: the set's" },
  hotSpotSpread: {
    type: "number",
    default: undefined,
    unit: "GeV⁻²",
    min: 0.1,
    max: 10,
    help: "B_qc, the variance of a spot's position; unset: the set's",
  },
  hotSpotSize: {
    type: "number",
    default: undefined,
    unit: "GeV⁻²",
    min: 0.1,
    max: 6,
    help: "B_q, the variance of a spot's profile; unset: the set's",
  },
  hotSpotFluctuation: {
    type: "number",
    default: undefined,
    min: 0,
    max: 1.5,
    help: "σ of the logarithm of a spot's strength; unset: the set's",
  },
  diffractiveMode: {
    type: "choice",
    default: "both",
    choices: ["both", "coherent", "incoherent"],
    help: "Which events to generate",
  },
  correctForRealAmplitude: { type: "boolean", default: true, help: "Correct for the real part of the amplitude" },
  correctSkewedness: { type: "boolean", default: true, help: "Correct for the skewedness of the gluons" },
  maxLambdaUsedInCorrections: {
    type: "number",
    default: 0.65,
    min: 0,
    below: 1,
    help: "Largest |λ| in both corrections; tan(πλ/2) diverges at 1",
  },
} as const satisfies Group;

// These have no bounds: any pair with min ≥ max is a valid way to say "no limit".
const LIMITS = {
  Q2min: { type: "number", default: undefined, unit: "GeV²", help: "Lower limit of Q²" },
  Q2max: { type: "number", default: undefined, unit: "GeV²", help: "Upper limit of Q²" },
  Wmin: { type: "number", default: undefined, unit: "GeV", help: "Lower limit of W" },
  Wmax: { type: "number", default: undefined, unit: "GeV", help: "Upper limit of W" },
  tmin: { type: "number", default: undefined, unit: "GeV²", help: "Lower limit of t (negative); unset: −3" },
  tmax: { type: "number", default: undefined, unit: "GeV²", help: "Upper limit of t; unset: 0" },
  xpomMin: { type: "number", default: undefined, help: "Lower limit of x_P" },
  xpomMax: { type: "number", default: undefined, help: "Upper limit of x_P" },
} as const satisfies Group;

const CUTS = {
  rapidityMin: { type: "number", default: undefined, help: "Lower limit of the meson's rapidity" },
  rapidityMax: { type: "number", default: undefined, help: "Upper limit of the meson's rapidity" },
  daughterEtaMin: { type: "number", default: undefined, help: "Lower limit of each charged daughter's η" },
  daughterEtaMax: { type: "number", default: undefined, help: "Upper limit of each charged daughter's η" },
  daughterPtMin: {
    type: "number",
    default: undefined,
    unit: "GeV",
    min: 0,
    help: "Lower limit of each charged daughter's p_T",
  },
  electronEtaMin: { type: "number", default: undefined, help: "Lower limit of the scattered electron's η" },
  electronEtaMax: { type: "number", default: undefined, help: "Upper limit of the scattered electron's η" },
} as const satisfies Group;

const FINAL_STATE = {
  decayDaughterId: {
    type: "integer",
    default: 0,
    oneOf: [0, 11, -11, 13, -13, 211, -211, 321, -321, 310],
    help: "Decay the meson to e, μ, π, K or K⁰_S K⁰_L, with this daughter first; 0: no decay",
  },
  mesonLineShape: {
    type: "boolean",
    default: true,
    help: "Draw the meson's mass from its line shape; if false, use the pole mass",
  },
  enableNuclearBreakup: { type: "boolean", default: false, help: "Break up the nucleus in incoherent events" },
  maxNuclearExcitationEnergy: {
    type: "number",
    default: 1.4,
    unit: "GeV",
    min: 0,
    max: 10,
    help: "Cap on the excitation energy of the nucleus",
  },
  maxDissociationMass: {
    type: "number",
    default: 10,
    unit: "GeV",
    min: 1.1,
    max: 100,
    help: "Largest mass of a dissociated proton",
  },
  enableForwardNeutrons: { type: "boolean", default: false, help: "In UPC, dissociate both nuclei by further photons" },
  enableInterference: {
    type: "boolean",
    default: false,
    help: "In UPC of equal nuclei, let the two directions interfere, with polarised decays",
  },
  beamEffects: {
    type: "text",
    default: undefined,
    help: "Crossing angle, divergence and collision point in HepMC3 files: ip6, ip8 or a preset",
  },
  hepmcBeam: {
    type: "choice",
    default: "ion",
    choices: ["ion", "nucleon"],
    help: "The hadron beam in HepMC3 files: the whole ion, or one nucleon",
  },
  seed: {
    type: "integer",
    default: 0,
    min: 0,
    max: Number.MAX_SAFE_INTEGER,
    help: "Random seed; 0: a fresh one, printed and stored in the output",
  },
} as const satisfies Group;

const AMPLITUDES = {
  amplitudeSource: {
    type: "choice",
    default: "auto",
    choices: ["auto", "computed", "tables"],
    help: "With auto, tables if $SARTRE_DIR holds matching ones, else computed",
  },
  tableSetType: {
    type: "choice",
    default: "total_and_coherent",
    choices: ["total_and_coherent", "coherent_and_incoherent"],
    help: "Which tables to read",
  },
  modesToCalculate: {
    type: "integer",
    default: 0,
    oneOf: [0, 1, 2],
    help: "0: optical mean, and variance; 1: the mean alone; 2: both from configurations",
  },
  numberOfConfigurations: {
    type: "integer",
    default: undefined,
    min: 1,
    max: 1e6,
    help: "Nucleon configurations; unset: enough for 2% at |t| ≥ 0.01 GeV²",
  },
} as const satisfies Group;

const RUN_CONTROL = {
  numberOfEvents: { type: "integer", default: 10_000, min: 0, max: 1e15, help: "Events to generate" },
  luminosity: {
    type: "number",
    default: undefined,
    unit: "nb⁻¹",
    above: 0,
    help: "Integrated luminosity of whole nuclei, which sets the number of events",
  },
  timesToShow: { type: "integer", default: 100, min: 0, max: 1e15, help: "Progress lines in a log" },
  rootfile: {
    type: "text",
    default: undefined,
    help: "Output file when -o is absent; for tables, the prefix of the file names",
  },
  verbose: { type: "boolean", default: false, help: "Print more" },
  verboseLevel: { type: "integer", default: 0, min: 0, help: "How much more to print" },
  userInt: {
    type: "integer",
    default: 0,
    help: "Free for your use; the command takes ±11, ±13, ±211 or ±321 as decayDaughterId",
  },
  userDouble: { type: "number", default: 0, help: "Free for your use" },
  userString: { type: "text", default: "", help: "Free for your use" },
} as const satisfies Group;

const TABLE_GENERATION = {
  Q2bins: { type: "integer", default: undefined, min: 2, max: 100_000, help: "Bins in ln Q²" },
  W2bins: { type: "integer", default: undefined, min: 2, max: 100_000, help: "Bins in ln W²" },
  tbins: { type: "integer", default: undefined, min: 2, max: 100_000, help: "Bins in |t|" },
  xmin: { type: "number", default: undefined, help: "Lower limit of x_P in UPC tables" },
  xmax: { type: "number", default: undefined, help: "Upper limit of x_P in UPC tables" },
  xbins: { type: "integer", default: undefined, min: 2, max: 100_000, help: "Bins in ln x_P in UPC tables" },
  priority: { type: "integer", default: 0, min: 0, max: 255, help: "Where tables overlap, the highest priority wins" },
  startBin: { type: "integer", default: undefined, min: 0, help: "First bin to fill" },
  endBin: { type: "integer", default: undefined, min: 0, help: "Last bin to fill" },
} as const satisfies Group;

const NOT_NEEDED = {
  bSatLookupPath: { type: "text", default: undefined, help: "No effect" },
  useBackupFile: { type: "boolean", default: undefined, help: "No effect" },
  startingBinFromBackup: { type: "integer", default: undefined, help: "No effect" },
} as const satisfies Group;

export const SETTING_GROUPS: Readonly<Record<string, Group>> = {
  Beams: BEAMS,
  Model: MODEL,
  "Kinematic limits": LIMITS,
  "Cuts in the head-on lab frame": CUTS,
  "Final state": FINAL_STATE,
  Amplitudes: AMPLITUDES,
  "Run control": RUN_CONTROL,
  "Table generation": TABLE_GENERATION,
  "Accepted and not needed": NOT_NEEDED,
};

export const SETTINGS = {
  ...BEAMS,
  ...MODEL,
  ...LIMITS,
  ...CUTS,
  ...FINAL_STATE,
  ...AMPLITUDES,
  ...RUN_CONTROL,
  ...TABLE_GENERATION,
  ...NOT_NEEDED,
} as const;

export type SettingKey = keyof typeof SETTINGS;

/** Every key with its value, as plain data. */
export type SettingValues = { -readonly [K in SettingKey]: ValueOf<(typeof SETTINGS)[K]> };

/** Some keys with their values; undefined is the same as absent. */
export type SettingsInput = {
  readonly [K in SettingKey]?: SettingValues[K] | SynonymOf<(typeof SETTINGS)[K]> | undefined;
};

export const SETTING_KEYS: readonly SettingKey[] = Object.freeze(Object.keys(SETTINGS) as SettingKey[]);

export function defaultValues(): SettingValues {
  return Object.fromEntries<unknown>(SETTING_KEYS.map((key) => [key, SETTINGS[key].default])) as SettingValues;
}

/** False for the keys that may change at any time, and may differ between the parts of one run. */
export function affectsEvents(key: SettingKey): boolean {
  return !(key in RUN_CONTROL || key in NOT_NEEDED);
}
