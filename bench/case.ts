/** The case on which the peer is compared: e + Au → φ → K⁺K⁻ at 18 × 110 GeV and 1 < Q² < 20 GeV². */
export const GOLD_PHI = Object.freeze({
  eBeamEnergy: 18,
  hBeamEnergy: 110,
  A: 197,
  vectorMesonId: 333,
  decayDaughterId: 321,
  Q2min: 1,
  Q2max: 20,
  seed: 1,
});

export const FITTED_GOLD_PHI = Object.freeze({ ...GOLD_PHI, dipoleModelParameterSet: "GF26" });

export const PROTON_JPSI = Object.freeze({ eBeamEnergy: 18, hBeamEnergy: 275, seed: 1 });

/** Pb + Pb → J/ψ → μ⁺μ⁻ at 5.02 TeV. */
export const LEAD_JPSI = Object.freeze({
  UPC: true,
  UPCA: 208,
  A: 208,
  eBeamEnergy: 2510,
  hBeamEnergy: 2510,
  decayDaughterId: 13,
  seed: 1,
});

export const asArguments = (keys: object): string[] => Object.entries(keys).map(([key, value]) => `${key}=${value}`);
