import type { HistogramAxis } from "../../numerics/histogram.js";

/** ROOT's cells are the bins, with an underflow and an overflow bin on each axis. */
export function cellCount(axes: readonly HistogramAxis[]): number {
  return axes.reduce((product, axis) => product * (axis.bins + 2), 1);
}

/** Gives the index of the first bin of each row along the first axis, and that of its cell, in increasing order. */
export function forEachRow(axes: readonly HistogramAxis[], visit: (bin: number, cell: number) => void): void {
  const [nx, ny = 1, nz = 1] = axes.map((axis) => axis.bins);
  const firstY = axes.length > 1 ? 1 : 0;
  const firstZ = axes.length > 2 ? 1 : 0;
  for (let z = 0; z < nz; z++) {
    for (let y = 0; y < ny; y++) visit(nx * (y + ny * z), 1 + (nx + 2) * (y + firstY + (ny + 2) * (z + firstZ)));
  }
}
