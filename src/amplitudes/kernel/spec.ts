import type { CgcParameters, ModelParameters } from "../../dipole/parameters.js";
import type { ExtendedShape } from "../../nucleus/shape.js";

/** Raise this with every change that alters a kernel's numbers: it is part of the cache key. A test holds that. */
export const KERNEL_METHOD_VERSION = 2;

/** bSat and bNonSat share one kernel, which depends on B_G alone. */
export type KernelProfile = { readonly model: "eikonal"; readonly nucleonSlope: number } | CgcParameters;

/** Everything that a target kernel depends on. */
export interface KernelSpec {
  readonly methodVersion: number;
  readonly A: number;
  readonly shape: ExtendedShape;
  readonly profile: KernelProfile;
  readonly configurations: number;
  /** Whether the mean is taken from the configurations too. */
  readonly withMean: boolean;
}

/** The moments over configurations of F(Δ)/σ_p, on each rung of the ladder. Plain data. */
export interface TargetKernel {
  readonly spec: KernelSpec;
  /** By Δ, covariance sheet, rung and rung. */
  readonly covariance: Float64Array;
  /** By sheet, rung and ring: the mean of dσ/d²b · d²b/σ_p. Empty without `withMean`. */
  readonly rings: Float64Array;
}

/**
 * The variance gets a standard deviation of about 1% at |t| ≥ 0.01 GeV² for a heavy nucleus. A light one needs
 * more configurations, since there the directions of Δ are less independent. For bCGC, which costs far more, it is 2%.
 */
function defaultConfigurations(A: number, profile: KernelProfile): number {
  const forGold = profile.model === "bCGC" ? 900 : 2400;
  return Math.round(forGold * Math.min(3, Math.sqrt(197 / A)));
}

export function kernelSpec(
  target: { A: number; shape: ExtendedShape },
  dipole: ModelParameters["dipole"],
  options: { configurations?: number; withMean: boolean },
): KernelSpec {
  const profile: KernelProfile =
    dipole.model === "bCGC" ? dipole : { model: "eikonal", nucleonSlope: dipole.nucleonSlope };
  return {
    methodVersion: KERNEL_METHOD_VERSION,
    A: target.A,
    shape: target.shape,
    profile,
    configurations: options.configurations ?? defaultConfigurations(target.A, profile),
    withMean: options.withMean,
  };
}
