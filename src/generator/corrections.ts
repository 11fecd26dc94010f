import type { Moments } from "../amplitudes/source.js";
import { ChebyshevSeries } from "../numerics/chebyshev.js";
import { logGamma } from "../numerics/gamma.js";
import { clamp } from "../numerics/interval.js";
import { HBARC, NB_PER_FM2 } from "../physics/constants.js";
import type { SettingValues } from "../settings/declaration.js";

/** From |A|² in fm⁴ to dσ/dt = |A|²/16π in nb/GeV². */
const TO_NB_PER_GEV2 = NB_PER_FM2 / (16 * Math.PI * HBARC ** 2);

/** R_g of Shuvaev, Golec-Biernat, Martin and Ryskin, hep-ph/9902410. */
function skewednessRatio(lambda: number): number {
  return (2 ** (2 * lambda + 3) / Math.sqrt(Math.PI)) * Math.exp(logGamma(lambda + 2.5) - logGamma(lambda + 4));
}

/** The corrections for the real part of the amplitude and for skewedness. */
export class Corrections {
  private readonly hasRealPart: boolean;
  private readonly skewedness?: ChebyshevSeries;
  private readonly limit: number;

  constructor(values: SettingValues, hasLambda: boolean) {
    this.hasRealPart = hasLambda && values.correctForRealAmplitude;
    this.limit = values.maxLambdaUsedInCorrections;
    if (hasLambda && values.correctSkewedness)
      this.skewedness = new ChebyshevSeries((lambda) => skewednessRatio(lambda) ** 2, 13);
  }

  /** What turns ⟨A⟩² or the variance into the corrected dσ/dt in nb/GeV². */
  factor({ lambdaReal, lambdaSkew }: Moments): number {
    const { limit } = this;
    let factor = TO_NB_PER_GEV2;
    // 1 + tan² = 1/cos²
    if (this.hasRealPart) factor /= Math.cos((Math.PI / 2) * clamp(lambdaReal, -limit, limit)) ** 2;
    if (this.skewedness) factor *= this.skewedness.at(clamp(lambdaSkew, -limit, limit));
    return factor;
  }
}
