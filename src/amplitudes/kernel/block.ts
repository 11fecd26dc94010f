import { type ConfigurationSource, configurationSource } from "../../nucleus/configurations.js";
import { addScaled, Matrix } from "../../numerics/matrix.js";
import { CgcFields } from "./cgc-fields.js";
import { DirectionalTransform, PARTS } from "./directional-transform.js";
import { climbLadder, type FieldVisitor, paintThickness } from "./eikonal-fields.js";
import { KernelLayout } from "./layout.js";
import { Responses } from "./responses.js";
import { RingSums } from "./ring-sums.js";
import type { KernelSpec } from "./spec.js";
import { TransverseGrid } from "./transverse-grid.js";

/** The configurations are always split into this many blocks, so that the sums do not depend on the threads. */
export const BLOCK_COUNT = 48;

/** Sums over the configurations of one block, of the responses F/σ_p. Plain data. */
export interface BlockSums {
  /** By part, Δ, covariance sheet and rung. */
  readonly first: Float64Array;
  /** By Δ, covariance sheet, rung and rung, summed over the parts. Only the lower triangles are filled. */
  readonly second: Float64Array;
  readonly rings: Float64Array;
}

/** Computes any of the blocks of one kernel. */
export class BlockCalculator {
  private readonly layout: KernelLayout;
  private readonly configuration: ConfigurationSource;
  private readonly grid: TransverseGrid;
  private readonly transform: DirectionalTransform;
  private readonly responses: Responses;
  private readonly visitFields: (visit: FieldVisitor) => void;

  constructor(private readonly spec: KernelSpec) {
    const { profile } = spec;
    const layout = new KernelLayout(spec);
    const grid = new TransverseGrid(layout, spec.A);
    this.layout = layout;
    this.grid = grid;
    this.configuration = configurationSource(spec.A, spec.shape, spec.configurations);
    this.transform = new DirectionalTransform(layout);
    this.responses = new Responses(profile, layout);
    if (profile.model === "bCGC") {
      const fields = new CgcFields(profile, layout);
      this.visitFields = (visit: FieldVisitor): void => fields.visitAll(grid, visit);
    } else {
      const plane = new Float64Array(grid.capacity ** 2);
      this.visitFields = (visit: FieldVisitor): void => {
        paintThickness(grid, profile.nucleonSlope, plane);
        climbLadder(grid, layout.ladder, plane, visit);
      };
    }
  }

  compute(block: number): BlockSums {
    const { layout, grid, transform, spec } = this;
    const current = new Matrix(PARTS, layout.deltas.length * layout.covarianceSheets.length * layout.rungs);
    const parts = transform.parts.map((_, part) => current.row(part));
    const first = new Float64Array(current.values.length);
    const second = new Float64Array(current.columns * layout.rungs);
    const rings = spec.withMean ? new RingSums(layout) : undefined;
    const visit: FieldVisitor = (field, plane) => {
      transform.project(grid, field, plane);
      rings?.add(grid, field, plane);
    };
    for (let index = block; index < spec.configurations; index += BLOCK_COUNT) {
      grid.place(this.configuration(index));
      this.visitFields(visit);
      transform.transform(grid);
      for (const [part, sums] of transform.parts.entries()) this.responses.convert(sums.values, parts[part]);
      addScaled(first, current.values, 1);
      addProducts(second, parts, layout.rungs, 1);
    }
    return { first, second, rings: rings?.onRings(this.responses.scales) ?? new Float64Array(0) };
  }
}

/** Adds factor · Σ over the eight parts of F_k F_l to the lower triangles, for each Δ and sheet. */
export function addProducts(second: Float64Array, parts: readonly Float64Array[], rungs: number, factor: number): void {
  for (let part = 0; part < parts.length; part += 4) {
    const a = parts[part];
    const b = parts[part + 1];
    const c = parts[part + 2];
    const d = parts[part + 3];
    for (let start = 0; start < a.length; start += rungs) {
      for (let k = start; k < start + rungs; k++) {
        const ak = factor * a[k];
        const bk = factor * b[k];
        const ck = factor * c[k];
        const dk = factor * d[k];
        const row = k * rungs - start;
        for (let l = start; l <= k; l++) second[(row + l) | 0] += ak * a[l] + bk * b[l] + ck * c[l] + dk * d[l];
      }
    }
  }
}
