import type { Interval } from "../numerics/interval.js";
import type { SettingValues } from "../settings/declaration.js";

/** The fits behind the dipole models used x_P up to this. */
export const LARGEST_FITTED_XPOM = 0.01;
/** GeV: below this W, mesons and resonances are exchanged, which the dipole model lacks. */
export const SMALLEST_TRUSTED_W = 4;

/** Integrated cross sections in nb. No branching ratio enters. */
export interface CrossSections {
  readonly total: number;
  readonly coherent: number;
  readonly incoherent: number;
  readonly transverse: number;
  readonly longitudinal: number;
}

/** The bounding box of the phase space of a run: t and Q² in GeV², W in GeV. */
export interface KinematicLimits {
  readonly t: Interval;
  readonly Q2: Interval;
  readonly W: Interval;
  readonly xpom: Interval;
}

/** The cross section in nb that one beam's photons give on the other beam. */
export interface DirectionInfo {
  readonly emitter: string;
  readonly target: string;
  readonly total: number;
}

/** What describes an initialised run, as plain data. */
export interface RunInfo {
  /** Of the Sartre that makes the events. A merged file keeps that of its shards. */
  readonly version: string;
  /** With the seed that is in use. */
  readonly settings: Readonly<SettingValues>;
  readonly crossSections: CrossSections;
  readonly limits: KinematicLimits;
  readonly amplitudeSource: "computed" | "tables";
  /** The share of the cross section at x_P > 0.01, beyond the fits behind the model. */
  readonly shareAboveFitRange: number;
  /** The share at W < 4 GeV, where the dipole model does not hold. Files of 1.0.0 lack it. */
  readonly shareAtLowW?: number;
  /** With cuts: the relative standard deviation of the total cross section. */
  readonly crossSectionError?: number;
  /** With a decay: its branching ratio, where that is known. */
  readonly branchingRatio?: number;
  /** With `UPCDirections = both`: the cross section in nb from each beam's photons. */
  readonly directions?: readonly DirectionInfo[];
  /** With a fitted set or a parameter file: the parameters in use. */
  readonly modelParameters?: Readonly<Record<string, number>>;
}
