import type { BeamOptics, BeamPreset } from "./presets.js";

interface BeamFacts {
  readonly pdgId: number;
  /** In GeV, before the effects. */
  readonly energy: number;
}

function beamAttributes(beam: string, { pdgId, energy }: BeamFacts, optics: BeamOptics): Record<string, number> {
  return {
    [`${beam}_beam_energy`]: energy,
    [`${beam}_beam_pdg`]: pdgId,
    [`ab_${beam}_divergence_hor`]: optics.divergence[0],
    [`ab_${beam}_divergence_ver`]: optics.divergence[1],
    [`ab_${beam}_beta_crab_hor`]: optics.betaCrab,
    [`ab_${beam}_beta_star_hor`]: optics.betaStar[0],
    [`ab_${beam}_beta_star_ver`]: optics.betaStar[1],
    [`ab_${beam}_rms_emittance_hor`]: optics.emittance[0],
    [`ab_${beam}_rms_emittance_ver`]: optics.emittance[1],
    [`ab_${beam}_rms_bunch_length`]: optics.bunchLength,
  };
}

/** The run attributes by which the EIC afterburner tells what it has applied. */
export function afterburnerAttributes(
  preset: BeamPreset,
  electron: BeamFacts,
  hadron: BeamFacts,
): [name: string, text: string][] {
  return Object.entries({
    ab_afterburner_is_used: 1,
    afterburner_config_name: preset.name,
    ab_crossing_angle: preset.crossingAngle,
    ab_use_beam_bunch_sim: 1,
    ...beamAttributes("ion", hadron, preset.hadron),
    ...beamAttributes("electron", electron, preset.electron),
  }).map(([name, value]) => [name, String(value)]);
}
