import type { Logger } from "../../logger.js";
import type { Polarization } from "../../physics/particles.js";
import type { SettingValues } from "../../settings/declaration.js";
import type { Moments } from "../source.js";
import { type Box, commonBox, describeBox, findHole, isEmptyBox } from "./box.js";
import type { Table } from "./table.js";
import { variablesOf } from "./table-id.js";
import { TableStack } from "./table-stack.js";

/** The proton's λ for one polarisation: from its λ tables, else from its mean. λ_skew falls back to λ_real. */
export class LambdaChain {
  readonly real: TableStack;
  readonly skew: TableStack;
  readonly mean: TableStack;

  constructor(tables: readonly Table[], polarization: Polarization) {
    this.real = new TableStack(tables, 1, "lambdaReal", polarization);
    this.skew = new TableStack(tables, 1, "lambdaSkew", polarization);
    this.mean = new TableStack(tables, 1, "mean", polarization);
  }

  /** Returns whether any step gave λ_real. Where none does it is 0, which is no correction. */
  evaluate(point: Float64Array, moments: Moments): boolean {
    const step = this.real.interpolate(point) ? this.real : this.mean.differentiate(point) ? this.mean : undefined;
    moments.lambdaReal = step?.value ?? 0;
    moments.lambdaSkew = this.skew.interpolate(point) ? this.skew.value : moments.lambdaReal;
    return step !== undefined;
  }
}

type Link = "real" | "skew" | "mean";
type Corrections = Readonly<Pick<SettingValues, "correctForRealAmplitude" | "correctSkewedness" | "UPC">>;

function holeIn(chains: readonly LambdaChain[], link: Link, range: Box): Box | undefined {
  return chains.map((chain) => findHole(range, chain[link].ranges)).find((hole) => hole !== undefined);
}

/** Whether the chains give what the corrections need all over the range. With both off, that is λ_real. */
export function coversRange(chains: readonly LambdaChain[], range: Box, corrections: Corrections): boolean {
  const isSkewAlone = corrections.correctSkewedness && !corrections.correctForRealAmplitude;
  const links: Link[] = isSkewAlone ? ["real", "mean", "skew"] : ["real", "mean"];
  return links.some((link) => !holeIn(chains, link, range));
}

function describeStep(chains: readonly LambdaChain[], link: Link, range: Box, fallback: string): string {
  const fromTables = "read from the proton's λ tables";
  if (!holeIn(chains, link, range)) return fromTables;
  const isTouched = chains.some((chain) => chain[link].ranges.some((box) => !isEmptyBox(commonBox(box, range))));
  return isTouched ? `${fromTables} where they reach, and elsewhere ${fallback}` : fallback;
}

/** Tells the user which step of the chain applies to the run, when a correction is switched on. */
export function reportLambda(
  chains: readonly LambdaChain[],
  range: Box,
  corrections: Corrections,
  logger: Logger,
): void {
  const { correctForRealAmplitude, correctSkewedness, UPC } = corrections;
  if (!correctForRealAmplitude && !correctSkewedness) return;
  if (!coversRange(chains, range, corrections)) {
    const hole = describeBox(holeIn(chains, "mean", range) ?? range, variablesOf(UPC));
    logger.warning(
      `The real-part and skewedness corrections are switched off: neither the proton's λ tables nor its mean amplitude tables cover the run. The latter lack ${hole}. Narrow the limits, or set amplitudeSource = computed.`,
    );
    return;
  }
  const real = `λ_real is ${describeStep(chains, "real", range, "derived from the proton's mean amplitude tables")}`;
  const skew = `λ_skew is ${describeStep(chains, "skew", range, "taken to be λ_real")}`;
  const usesReal = correctForRealAmplitude || holeIn(chains, "skew", range) !== undefined;
  logger.notice(`${[...(usesReal ? [real] : []), ...(correctSkewedness ? [skew] : [])].join("; ")}.`);
}
