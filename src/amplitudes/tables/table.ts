import { SartreError } from "../../errors.js";
import type { Histogram } from "../../numerics/histogram.js";
import { PROTON_MASS2 } from "../../physics/constants.js";
import type { Box } from "./box.js";
import { TableAxis } from "./table-axis.js";
import { LOG_OF_ZERO, valueOfContent } from "./table-content.js";
import { decodeTableId, isLambda, type TableId, type TableVariable, variablesOf } from "./table-id.js";
import type { TableOrigin } from "./table-origin.js";

/** What a table's file holds. */
export interface TableContent {
  readonly histogram: Histogram;
  /** Absent where the file does not record it. */
  readonly origin?: TableOrigin;
}

export interface StoredTable extends TableContent {
  readonly path: string;
}

export const HISTOGRAM_NAME = "table";

function checkedAxes({ path, histogram }: StoredTable, id: TableId): TableAxis[] {
  const variables = variablesOf(id.isUpc);
  if (histogram.axes.length !== variables.length) {
    throw new SartreError(
      `${path} is not an amplitude table: its id asks for ${variables.length} axes, and it has ${histogram.axes.length}.`,
    );
  }
  const axes = histogram.axes.map((axis, i) => new TableAxis(axis, id.logVariables.includes(variables[i])));
  const isOrdered = ({ centres }: TableAxis): boolean =>
    centres.every((centre, bin) => Number.isFinite(centre) && (bin === 0 || centre > centres[bin - 1]));
  if (!axes.every(isOrdered)) throw new SartreError(`${path} is damaged: the bins of an axis do not increase.`);
  return axes;
}

/** A table that can be looked up. A point holds one coordinate for each axis. */
export class Table implements StoredTable {
  readonly path: string;
  readonly histogram: Histogram;
  readonly origin?: TableOrigin;
  readonly id: TableId;
  readonly variables: readonly TableVariable[];
  readonly axes: readonly TableAxis[];
  readonly range: Box;
  /** The result of the last look-up. A field, because a returned number would be allocated. */
  value = Number.NaN;
  readonly #isLambda: boolean;
  /** λ itself, or the logarithm of any other content. */
  readonly #nodes: Float32Array | Float64Array;
  readonly #cornerBins: Int32Array;
  readonly #cornerWeights: Float64Array;

  constructor(stored: StoredTable) {
    const { contents, title } = stored.histogram;
    const id = decodeTableId(title, stored.path);
    this.path = stored.path;
    this.histogram = stored.histogram;
    this.origin = stored.origin;
    this.id = id;
    this.variables = variablesOf(id.isUpc);
    this.axes = checkedAxes(stored, id);
    this.range = this.axes.map((axis) => axis.range);
    this.#isLambda = isLambda(id.kind);
    this.#nodes =
      id.isLogContent === this.#isLambda
        ? Float64Array.from(contents, (content) => (this.#isLambda ? Number : Math.log)(valueOfContent(content, id)))
        : contents;
    this.#cornerBins = new Int32Array(2 ** this.axes.length);
    this.#cornerWeights = new Float64Array(2 ** this.axes.length);
  }

  contains(point: Float64Array): boolean {
    const { axes } = this;
    for (let i = 0; i < axes.length; i++) {
      const { reach } = axes[i];
      if (!(point[i] >= reach.min && point[i] <= reach.max)) return false;
    }
    return true;
  }

  /** Sets `value` to the content, multilinear in the variables themselves whatever the scale of the axes. */
  interpolate(point: Float64Array): void {
    this.#findCorners(point);
    if (this.#isLambda) this.#interpolateLambda();
    else this.#interpolateLogarithm();
  }

  /** Sets `value` to ∂ ln(content)/∂ ln(1/x_P), by a central difference of half a bin each way. */
  differentiate(point: Float64Array): void {
    const { isUpc } = this.id;
    const along = isUpc ? 0 : 1;
    const centre = point[along];
    const below = this.axes[along].halfBinBelow(centre);
    const above = this.axes[along].halfBinAbove(centre);
    point[along] = above;
    this.interpolate(point);
    const upper = this.value;
    point[along] = below;
    this.interpolate(point);
    const slope = (upper - this.value) / (above - below);
    point[along] = centre;
    this.interpolate(point);
    const scale = isUpc ? -centre : centre + point[0] - PROTON_MASS2;
    this.value = this.value > 0 && above > below ? (scale * slope) / this.value : 0;
  }

  #findCorners(point: Float64Array): void {
    const bins = this.#cornerBins;
    const weights = this.#cornerWeights;
    bins[0] = 0;
    weights[0] = 1;
    for (let i = 0, count = 1, stride = 1; i < this.axes.length; i++, count *= 2) {
      const axis = this.axes[i];
      axis.locate(point, i);
      const step = axis.centres.length > 1 ? stride : 0;
      for (let corner = 0; corner < count; corner++) {
        bins[corner] += axis.index * stride;
        bins[corner + count] = bins[corner] + step;
        weights[corner + count] = weights[corner] * axis.fraction;
        weights[corner] *= 1 - axis.fraction;
      }
      stride *= axis.centres.length;
    }
  }

  #interpolateLogarithm(): void {
    const weights = this.#cornerWeights;
    let sum = 0;
    for (let corner = 0; corner < weights.length; corner++) {
      const node = this.#nodes[this.#cornerBins[corner]];
      if (!(node > LOG_OF_ZERO)) {
        this.#interpolateBesideZero();
        return;
      }
      sum += weights[corner] * node;
    }
    this.value = Math.exp(sum);
  }

  #interpolateBesideZero(): void {
    const weights = this.#cornerWeights;
    let sum = 0;
    for (let corner = 0; corner < weights.length; corner++) {
      const node = this.#nodes[this.#cornerBins[corner]];
      if (node > LOG_OF_ZERO) sum += weights[corner] * Math.exp(node);
    }
    this.value = sum;
  }

  /** The original's λ tables have scattered bins that are not numbers; the other corners stand in for them. */
  #interpolateLambda(): void {
    const weights = this.#cornerWeights;
    let sum = 0;
    let total = 0;
    for (let corner = 0; corner < weights.length; corner++) {
      const node = this.#nodes[this.#cornerBins[corner]];
      if (!Number.isFinite(node)) continue;
      // The floor lets the neighbours count for a point right on such a bin.
      const weight = weights[corner] + 1e-30;
      sum += weight * node;
      total += weight;
    }
    this.value = sum / total;
  }
}
