import { linearSpace } from "../../numerics/quadrature.js";
import { TabulatedDistribution } from "../../numerics/tabulated-distribution.js";
import { DAUGHTERS, type Meson } from "../../physics/particles.js";

/** The mass in GeV below which lies the given share of the density, once that is cut at `heaviest`. */
export type LineShape = (share: number, heaviest: number) => number;

const RHO_ID = 113;
const RHO = Object.freeze({ mass: 0.7765, width: 0.156, continuum: 0.787, heaviest: 1.5 });
const TWO_PION_MASS = 2 * DAUGHTERS[211].mass;
const CUT_IN_WIDTHS = 25;

/** Söding's interference of the resonance with the π⁺π⁻ continuum. */
function rhoDensity(mass: number): number {
  const opening = (mass ** 2 - TWO_PION_MASS ** 2) / (RHO.mass ** 2 - TWO_PION_MASS ** 2);
  const width = RHO.width * (RHO.mass / mass) * opening ** 1.5;
  const offShell = mass ** 2 - RHO.mass ** 2;
  const resonance = Math.sqrt(mass * RHO.mass * width) / (offShell ** 2 + (RHO.mass * width) ** 2);
  return (resonance * offShell - RHO.continuum) ** 2 + (resonance * RHO.mass * width) ** 2;
}

function rhoLineShape(): LineShape {
  const distribution = new TabulatedDistribution(linearSpace(TWO_PION_MASS, RHO.heaviest, 2048), rhoDensity);
  return (share, heaviest) => distribution.quantileBetween(share, TWO_PION_MASS, heaviest);
}

function breitWigner({ mass, width }: Meson, threshold: number): LineShape {
  const angleOf = (m: number): number => Math.atan((2 * (m - mass)) / width);
  const top = mass + CUT_IN_WIDTHS * width;
  const topAngle = angleOf(top);
  const bottomAngle = angleOf(Math.max(mass - CUT_IN_WIDTHS * width, threshold));
  return (share, heaviest) => {
    const span = (heaviest < top ? angleOf(heaviest) : topAngle) - bottomAngle;
    return mass + (width / 2) * Math.tan(bottomAngle + share * span);
  };
}

/** @param threshold the summed mass of the decay daughters, or 0 */
export function lineShapeOf(meson: Meson, threshold: number): LineShape | undefined {
  if (meson.width === 0) return undefined;
  return meson.id === RHO_ID ? rhoLineShape() : breitWigner(meson, threshold);
}
