import { AmplitudeModel } from "../amplitudes/model.js";
import { type AmplitudeSource, Moments, type PhasePoint } from "../amplitudes/source.js";
import { TableSource } from "../amplitudes/tables/table-source.js";
import { SartreError } from "../errors.js";
import type { Logger } from "../logger.js";
import { resolveNucleus } from "../nucleus/nucleus.js";
import { Kinematics } from "../physics/kinematics.js";
import { MESONS, type Polarization } from "../physics/particles.js";
import type { SettingValues } from "../settings/declaration.js";
import { findTables, planModel, type Start } from "./amplitude-plan.js";
import { Corrections } from "./corrections.js";
import { dissociationScale } from "./final-state/dissociation.js";
import { limitsOf, shortNumber } from "./limits.js";
import type { Platform } from "./platform.js";

/** Q² and t in GeV², and W in GeV. */
export interface CrossSectionPoint {
  readonly Q2: number;
  readonly W: number;
  readonly t: number;
  readonly polarization: Polarization;
}

type PhotonPoint = Omit<CrossSectionPoint, "polarization">;

export interface CrossSectionValues {
  readonly xpom: number;
  /** ⟨A⟩ in fm², with its sign; tables hold only its modulus. */
  readonly meanA: number;
  /** fm⁴ */
  readonly varianceA: number;
  /** Not clamped. */
  readonly lambdaReal: number;
  readonly lambdaSkew: number;
  /** dσ/dt in nb/GeV², with the corrections. */
  readonly coherent: number;
  readonly incoherent: number;
}

/** How far outside the coverage, relatively, a point may lie through rounding. */
const EDGE_TOLERANCE = 1e-6;

/** The cross section of γ* + target → meson + target, point by point. */
export class PhotonCrossSection {
  private readonly corrections: Corrections;
  private hasWarnedOfLambda = false;

  constructor(
    private readonly source: AmplitudeSource,
    private readonly values: SettingValues,
    private readonly logger: Logger,
  ) {
    this.corrections = new Corrections(values, source.hasLambda);
  }

  at(given: CrossSectionPoint): CrossSectionValues {
    const { polarization } = given;
    if (polarization !== "transverse" && polarization !== "longitudinal") {
      throw new SartreError(`polarization must be "transverse" or "longitudinal", not ${String(polarization)}.`);
    }
    return this.bothAt(given)[polarization];
  }

  bothAt(given: PhotonPoint): Record<Polarization, CrossSectionValues> {
    const point = this.checkedPoint(given);
    const [transverse, longitudinal] = [new Moments(), new Moments()];
    this.source.evaluate(point, transverse, longitudinal);
    if (this.source instanceof TableSource && this.source.missedLambda) this.warnOfLambda(given);
    return { transverse: this.valuesOf(transverse, point.xpom), longitudinal: this.valuesOf(longitudinal, point.xpom) };
  }

  private valuesOf(moments: Moments, xpom: number): CrossSectionValues {
    const factor = this.corrections.factor(moments);
    const scale = this.values.A === 1 ? dissociationScale(this.values.maxDissociationMass) : 1;
    return {
      xpom,
      meanA: moments.mean,
      varianceA: moments.variance,
      lambdaReal: moments.lambdaReal,
      lambdaSkew: moments.lambdaSkew,
      coherent: factor * moments.mean ** 2,
      incoherent: scale * factor * moments.variance,
    };
  }

  private warnOfLambda({ Q2, W, t }: PhotonPoint): void {
    if (this.hasWarnedOfLambda || !(this.values.correctForRealAmplitude || this.values.correctSkewedness)) return;
    this.hasWarnedOfLambda = true;
    this.logger.warning(
      `The proton's tables give no λ at Q2 = ${Q2}, W = ${W}, t = ${t}. There, and wherever else λ is reported as 0, dσ/dt has no corrections.`,
    );
  }

  private checkedPoint({ Q2, W, t }: PhotonPoint): PhasePoint {
    for (const [name, value] of Object.entries({ Q2, W, t })) {
      if (!Number.isFinite(value)) throw new SartreError(`${name} must be a finite number, not ${String(value)}.`);
    }
    const meson = MESONS[this.values.vectorMesonId];
    const threshold = Math.sqrt(Kinematics.W2min(meson.mass));
    if (W <= threshold)
      throw new SartreError(`W = ${W} GeV is below the threshold of the ${meson.name}, ${shortNumber(threshold)} GeV.`);
    if (this.source instanceof TableSource && this.values.UPC && Q2 !== 0) {
      throw new SartreError(`Tables for ultra-peripheral collisions hold Q2 = 0 only, not ${Q2}.`);
    }
    const xpom = Kinematics.xpomeron(t, Q2, W * W, meson.mass);
    const covered = limitsOf(this.source.coverage);
    const variables = { Q2, W, t, xpom };
    for (const name of ["Q2", "W", "t", "xpom"] as const) {
      const { min, max } = covered[name];
      const value = variables[name];
      if (value >= min - EDGE_TOLERANCE * Math.abs(min) && value <= max + EDGE_TOLERANCE * Math.abs(max)) continue;
      throw new SartreError(
        `${name} = ${shortNumber(value)} lies outside the amplitudes' range, ${shortNumber(min)} to ${shortNumber(max)} (at Q2 = ${Q2}, W = ${W}, t = ${t}).`,
      );
    }
    return { Q2, W2: W * W, t, xpom };
  }
}

export function* planCrossSection(given: SettingValues, platform: Platform, logger: Logger): Start<PhotonCrossSection> {
  // Both parts are reported, whichever of them events would be drawn from.
  const values: SettingValues = { ...given, diffractiveMode: "both" };
  const nucleus = resolveNucleus(values, logger);
  const tables = findTables(values, platform, logger);
  if (!tables)
    return new PhotonCrossSection(
      new AmplitudeModel(yield* planModel(values, nucleus, logger, platform)),
      values,
      logger,
    );
  logger.notice("Amplitudes are read from the tables in $SARTRE_DIR.");
  return new PhotonCrossSection(new TableSource(tables, values, logger, "points"), values, logger);
}
