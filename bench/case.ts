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

export const asArguments = (keys: object): string[] => Object.entries(keys).map(([key, value]) => `${key}=${value}`);
