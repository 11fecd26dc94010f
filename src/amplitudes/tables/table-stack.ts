import type { Polarization } from "../../physics/particles.js";
import type { Box } from "./box.js";
import type { Table } from "./table.js";
import type { TableKind } from "./table-id.js";

/** The tables of one quantity. Where they overlap the highest priority wins, and equals are averaged. */
export class TableStack {
  readonly ranges: readonly Box[];
  /** The result of the last look-up that succeeded. */
  value = Number.NaN;
  readonly #tables: readonly Table[];

  constructor(tables: readonly Table[], A: number, kind: TableKind, polarization: Polarization) {
    this.#tables = tables
      .filter(({ id }) => id.A === A && id.kind === kind && id.polarization === polarization)
      .sort((a, b) => b.id.priority - a.id.priority);
    this.ranges = this.#tables.map((table) => table.range);
  }

  /** False when no table has a value at the point. */
  interpolate(point: Float64Array): boolean {
    return this.#combine(point, false);
  }

  /** As `interpolate`, for the logarithmic derivative λ. */
  differentiate(point: Float64Array): boolean {
    return this.#combine(point, true);
  }

  /** The average is over the positive values. Only λ can be negative, and keeps its sign when none is positive. */
  #combine(point: Float64Array, isDerivative: boolean): boolean {
    let priority = 0;
    let positives = 0;
    let positiveSum = 0;
    let count = 0;
    let sum = 0;
    for (let i = 0; i < this.#tables.length; i++) {
      const table = this.#tables[i];
      if (table.id.priority < priority) break;
      if (!table.contains(point)) continue;
      if (isDerivative) table.differentiate(point);
      else table.interpolate(point);
      if (Number.isNaN(table.value)) continue;
      priority = table.id.priority;
      count++;
      sum += table.value;
      if (table.value > 0) {
        positives++;
        positiveSum += table.value;
      }
    }
    this.value = positives > 0 ? positiveSum / positives : sum / count;
    return count > 0;
  }
}
