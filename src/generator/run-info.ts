import type { Interval } from "../numerics/interval.js";
import type { SettingValues } from "../settings/declaration.js";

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

/** What describes an initialised run, as plain data. */
export interface RunInfo {
  /** Of the Sartre that makes the events. A merged file keeps that of its shards. */
  readonly version: string;
  /** With the seed that is in use. */
  readonly settings: Readonly<SettingValues>;
  readonly crossSections: CrossSections;
  readonly limits: KinematicLimits;
  readonly amplitudeSource: "computed" | "tables";
  /** The positive PDG id of the decay daughters, or 0 when the meson is left whole. */
  readonly decayDaughterId: number;
  /** The share of the cross section at x_P > 0.01, beyond the fits behind the model. */
  readonly shareAboveFitRange: number;
}
