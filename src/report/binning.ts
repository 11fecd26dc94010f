import { usesHotSpots } from "../dipole/parameters.js";
import { lineShapeOf } from "../generator/final-state/line-shape.js";
import type { RunInfo } from "../generator/run-info.js";
import type { Interval } from "../numerics/interval.js";
import { HBARC, PROTON_MASS } from "../physics/constants.js";
import { MESONS } from "../physics/particles.js";

/** The events' range is not known in advance, so they are counted finely, and bins are joined for the plot. */
export const FINE_BINS = 2400;
const FORWARD_BINS = 84;
const WHOLE_T_BINS = 40;
/** The stretch of Δ·R/ħc that holds three diffractive dips and the lobe behind them. */
const FORWARD_SPAN = 14;
/** fm */
const RADIUS_PARAMETER = 1.1;
const RAPIDITY: Interval = Object.freeze({ min: -15, max: 15 });
/** GeV². The limits of an ultra-peripheral run say Q² = 0, yet each of its photons has a small virtuality. */
const UPC_VIRTUALITY: Interval = Object.freeze({ min: 1e-20, max: 1e4 });
/** GeV */
const POLE_WINDOW = 0.1;
/** GeV². Interference acts below (ħc/b)², which is far below the scale of the diffractive peak. */
const PT2: Interval = Object.freeze({ min: 1e-5, max: 10 });
const PT2_BINS = 48;
/** A decay is counted by the meson's p_T, in steps of GeV, and within each step by its azimuth from 0 to π/2. */
export const DECAY_CELLS = Object.freeze({ ptStep: 0.01, ptBins: 20, azimuthBins: 45 });

export interface Binning {
  readonly edges: readonly number[];
  readonly isLog: boolean;
}

export type Observable =
  | "forwardT"
  | "wholeT"
  | "Q2"
  | "W"
  | "xpom"
  | "rapidity"
  | "mass"
  | "dissociationMass"
  | "neutrons"
  | "pt2"
  | "decayCell"
  | "neutronsAlongPlusZ"
  | "neutronsAlongMinusZ"
  | "sidesWithNeutrons";

/** An observable that a run has no plot of has no binning. */
export type Binnings = Readonly<Partial<Record<Observable, Binning>>>;

function edgesOf(bins: number, place: (u: number) => number): number[] {
  return Array.from({ length: bins + 1 }, (_, i) => place(i / bins));
}

function linear({ min, max }: Interval, bins: number = FINE_BINS): Binning {
  return { edges: edgesOf(bins, (u) => min * (1 - u) + max * u), isLog: false };
}

function logarithmic({ min, max }: Interval, bins: number = FINE_BINS): Binning {
  return { edges: edgesOf(bins, (u) => min ** (1 - u) * max ** u), isLog: true };
}

/** One bin for each whole number from 0 on. */
function wholeNumbers(largest: number): Binning {
  return linear({ min: -0.5, max: largest + 0.5 }, largest + 1);
}

/** Logarithmic when the ends differ by more than the factor `logFrom`. */
function automatic(range: Interval, logFrom: number): Binning {
  return range.max < logFrom * range.min ? linear(range) : logarithmic(range);
}

/** Dips are evenly spaced in √|t|, so the bins widen with |t|. */
export function dipResolving({ min, max }: Interval, bins: number): Binning {
  return { edges: edgesOf(bins, (u) => min + (max - min) * u * (0.4 + 0.6 * u)), isLog: false };
}

/** The dips of a nucleus lie in a small part of the range, so they get a plot of their own beside the tail's. */
function tBinnings({ limits, settings, crossSections }: RunInfo): Binnings {
  const whole = { min: -limits.t.max, max: -limits.t.min };
  if (settings.A === 1 || crossSections.coherent === 0) return { wholeT: linear(whole, WHOLE_T_BINS) };
  const radius = settings.nuclearRadius ?? RADIUS_PARAMETER * Math.cbrt(settings.A);
  const forwardEnd = (Math.sqrt(whole.min) + (FORWARD_SPAN * HBARC) / radius) ** 2;
  if (forwardEnd > 0.6 * whole.max) return { forwardT: dipResolving(whole, FORWARD_BINS) };
  const forwardT = dipResolving({ min: whole.min, max: forwardEnd }, FORWARD_BINS);
  return crossSections.incoherent > 0 ? { forwardT, wholeT: linear(whole, WHOLE_T_BINS) } : { forwardT };
}

function massBinning({ settings }: RunInfo): Binning {
  const meson = MESONS[settings.vectorMesonId];
  const lineShape = settings.mesonLineShape && lineShapeOf(meson, 0);
  // An odd number of bins puts a sharp mass in the middle of one.
  if (!lineShape) return linear({ min: meson.mass - POLE_WINDOW, max: meson.mass + POLE_WINDOW }, 21);
  return linear({ min: lineShape(0, Infinity), max: lineShape(1, Infinity) });
}

/** What becomes of the targets in incoherent events. */
function dissociationBinnings({ settings, crossSections }: RunInfo): Binnings {
  if (crossSections.incoherent === 0) return {};
  const { A, UPC, UPCA, UPCDirections, maxDissociationMass, enableNuclearBreakup } = settings;
  const targets = UPC && UPCDirections === "both" ? [A, UPCA] : [A];
  const heaviest = Math.max(...targets);
  return {
    ...(targets.includes(1) &&
      usesHotSpots(settings) && { dissociationMass: automatic({ min: PROTON_MASS, max: maxDissociationMass }, 4) }),
    ...(enableNuclearBreakup && heaviest > 1 && { neutrons: wholeNumbers(heaviest) }),
  };
}

function upcBinnings({ settings }: RunInfo): Binnings {
  const { A, UPCA, decayDaughterId, enableForwardNeutrons, enableInterference } = settings;
  const heaviest = Math.max(A, UPCA);
  const cells = DECAY_CELLS.ptBins * DECAY_CELLS.azimuthBins;
  return {
    pt2: logarithmic(PT2, PT2_BINS),
    ...(enableInterference && decayDaughterId !== 0 && { decayCell: wholeNumbers(cells - 1) }),
    ...(enableForwardNeutrons &&
      heaviest > 1 && {
        neutronsAlongPlusZ: wholeNumbers(heaviest),
        neutronsAlongMinusZ: wholeNumbers(heaviest),
        sidesWithNeutrons: wholeNumbers(2),
      }),
  };
}

/** They follow from the run's description alone, so every thread finds the same. */
export function binningsOf(info: RunInfo): Binnings {
  const { limits, settings } = info;
  return {
    ...tBinnings(info),
    Q2: automatic(settings.UPC ? UPC_VIRTUALITY : limits.Q2, 8),
    W: automatic(limits.W, 100),
    xpom: automatic(limits.xpom, 8),
    rapidity: linear(RAPIDITY),
    mass: massBinning(info),
    ...dissociationBinnings(info),
    ...(settings.UPC && upcBinnings(info)),
  };
}
