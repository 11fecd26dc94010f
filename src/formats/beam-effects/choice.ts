import { SartreError } from "../../errors.js";
import type { SettingValues } from "../../settings/declaration.js";
import { BEAM_PRESETS, type BeamPreset, INTERACTION_POINTS } from "./presets.js";

type Settings = Readonly<SettingValues>;

/** In GeV: how far the beams may lie from the energies of a preset. */
const TOLERANCE = Object.freeze({ electron: 3, hadron: 5 });
const GOLD = 197;

const beamsOf = ({ eBeamEnergy, hBeamEnergy, A }: Settings): string =>
  `electrons of ${eBeamEnergy} GeV on ${A === 1 ? "protons" : `A = ${A}`} of ${hBeamEnergy} GeV`;

function fits({ electron, hadron }: BeamPreset, { eBeamEnergy, hBeamEnergy }: Settings): boolean {
  return (
    Math.abs(electron.energy - eBeamEnergy) <= TOLERANCE.electron &&
    Math.abs(hadron.energy - hBeamEnergy) <= TOLERANCE.hadron
  );
}

/** Case does not count, and a preset that only one point has may go without that point. */
function isNamed({ name, shortName }: BeamPreset, wanted: string): boolean {
  return [name, shortName].some((known) => known?.toLowerCase() === wanted.toLowerCase());
}

function refusal(problem: string, settings: Settings, keys: readonly string[]): SartreError {
  const names = (presets: readonly BeamPreset[]): string => presets.map(({ name }) => name).join(", ");
  const near = BEAM_PRESETS.filter((preset) => fits(preset, settings));
  const hint = near.length > 0 ? ` Made for these energies: ${names(near)}.` : "";
  return new SartreError(`${problem}.${hint} The presets, with the hadron's energy first: ${names(BEAM_PRESETS)}`, {
    keys,
  });
}

/** The optics of high divergence for protons, and those of gold for nuclei. */
function presetForBeams(point: string, settings: Settings): BeamPreset {
  const family = `${point}_${settings.A === 1 ? "hidiv" : "eau"}_`;
  const distance = ({ electron }: BeamPreset): number => Math.abs(electron.energy - settings.eBeamEnergy);
  const fitting = BEAM_PRESETS.filter((preset) => preset.name.startsWith(family) && fits(preset, settings));
  const [nearest] = fitting.sort((a, b) => distance(a) - distance(b));
  if (nearest) return nearest;
  const problem = `beamEffects = ${point} has no preset for ${beamsOf(settings)}; name one`;
  throw refusal(problem, settings, ["beamEffects", "eBeamEnergy", "hBeamEnergy"]);
}

/** The preset that `beamEffects` names or implies, or undefined without beam effects. */
export function beamPresetOf(settings: Settings): BeamPreset | undefined {
  const wanted = settings.beamEffects?.toLowerCase();
  if (!wanted || wanted === "none") return undefined;
  if (settings.UPC) {
    throw new SartreError("beamEffects describes the electron and hadron beams of the EIC, so it cannot go with UPC", {
      keys: ["beamEffects", "UPC"],
    });
  }
  if (Object.hasOwn(INTERACTION_POINTS, wanted)) return presetForBeams(wanted, settings);
  const named = BEAM_PRESETS.find((preset) => isNamed(preset, wanted));
  if (named) return named;
  throw refusal(`beamEffects = ${settings.beamEffects} is not ip6, ip8 or a preset`, settings, ["beamEffects"]);
}

function presetNotices(preset: BeamPreset, settings: Settings): string[] {
  const { name, electron, hadron } = preset;
  if (!isNamed(preset, settings.beamEffects ?? "")) {
    const borrowed = settings.A === 1 || settings.A === GOLD ? "" : ", which was made for gold";
    return [`beamEffects = ${settings.beamEffects} takes the preset ${name}${borrowed}.`];
  }
  if (fits(preset, settings)) return [];
  return [
    `The preset ${name} was made for electrons of ${electron.energy} GeV on hadrons of ${hadron.energy} GeV, ` +
      `and is applied to ${beamsOf(settings)}.`,
  ];
}

/** Throws unless the beam effects can be applied, and returns what the user should know about them. */
export function checkBeamEffects(
  settings: Settings,
  outputs: readonly { readonly name: string; readonly isHepMC3: boolean }[],
): string[] {
  const preset = beamPresetOf(settings);
  if (!preset) return [];
  const headOn = outputs.filter(({ isHepMC3 }) => !isHepMC3).map(({ name }) => name);
  const scope = "beamEffects acts on HepMC3 output alone";
  const untouched = headOn.length > 0 ? [`${scope}: the beams stay head-on in ${headOn.join(", ")}.`] : [];
  if (outputs.length === 0) return [`${scope}, and there is none.`];
  if (headOn.length === outputs.length) return untouched;
  const notices = [...presetNotices(preset, settings), ...untouched];
  if (settings.A > 1 && settings.hepmcBeam === "ion") {
    notices.push("The hadron beam is written as a whole ion. ePIC's reconstruction needs hepmcBeam = nucleon.");
  }
  return notices;
}
