import { SartreError } from "../../errors.js";
import type { Histogram, HistogramAxis } from "../../numerics/histogram.js";
import type { ByteSink, Zlib } from "../event-format.js";
import { DEFAULT_STYLE, MUST_CLEANUP } from "./classes.js";
import type { RootObject } from "./declaration.js";
import { MAX_RECORD_LENGTH } from "./file-reader.js";
import { RootFileWriter } from "./file-writer.js";
import { cellCount, forEachRow } from "./histogram-cells.js";

const UNUSED_AXIS: HistogramAxis = Object.freeze({ bins: 1, low: 0, high: 1 });
const AXIS_STYLE = Object.freeze({
  fNdivisions: 510,
  fAxisColor: 1,
  fLabelColor: 1,
  fLabelFont: 42,
  fLabelOffset: 0.005,
  fLabelSize: 0.035,
  fTickLength: 0.03,
  fTitleOffset: 1,
  fTitleSize: 0.035,
  fTitleColor: 1,
  fTitleFont: 42,
});
/** ROOT's mark for a drawing range that is not set. */
const UNSET = -1111;
/** TH1::kNeutral: the global setting decides whether overflows enter the statistics. */
const NEUTRAL_OVERFLOWS = 2;
/** Leaves room for the other members in a record that can be read back. */
const MAX_CONTENT_LENGTH = MAX_RECORD_LENGTH - 2 ** 20;

/** Writes a file with one histogram: a TH1F, TH2F or TH3F, or with double contents a TH1D, TH2D or TH3D. */
export function writeHistogramFile(sink: ByteSink, histogram: Histogram, zlib: Zlib): void {
  const object = histogramObject(histogram);
  const file = new RootFileWriter(sink, zlib);
  file.put(histogram.name, object);
  file.close();
}

export function histogramObject(histogram: Histogram): RootObject {
  const { name, title, axes, contents } = histogram;
  const cells = toCells(histogram);
  return {
    className: `TH${axes.length}${contents instanceof Float64Array ? "D" : "F"}`,
    members: {
      ...DEFAULT_STYLE,
      fBits: MUST_CLEANUP,
      fName: name,
      fTitle: title,
      fNcells: cells.length,
      fXaxis: axisObject("xaxis", axes[0]),
      fYaxis: axisObject("yaxis", axes[1]),
      fZaxis: axisObject("zaxis", axes[2]),
      fBarWidth: 1000,
      fEntries: contents.length,
      fMaximum: UNSET,
      fMinimum: UNSET,
      fStatOverflows: NEUTRAL_OVERFLOWS,
      fScalefactor: 1,
      fArray: cells,
    },
  };
}

function axisObject(name: string, { bins, low, high }: HistogramAxis = UNUSED_AXIS): RootObject {
  return { className: "TAxis", members: { ...AXIS_STYLE, fName: name, fNbins: bins, fXmin: low, fXmax: high } };
}

function toCells({ name, axes, contents }: Histogram): Float32Array | Float64Array {
  const count = cellCount(axes);
  if (count * contents.BYTES_PER_ELEMENT > MAX_CONTENT_LENGTH) {
    const bins = axes.map((axis) => axis.bins).join(" × ");
    throw new SartreError(`"${name}" with ${bins} bins takes more than the limit of ${MAX_CONTENT_LENGTH} bytes`);
  }
  if (contents.length !== axes.reduce((product, axis) => product * axis.bins, 1)) {
    throw new RangeError(`The contents of "${name}" do not match its axes`);
  }
  const cells = contents instanceof Float64Array ? new Float64Array(count) : new Float32Array(count);
  forEachRow(axes, (bin, cell) => cells.set(contents.subarray(bin, bin + axes[0].bins), cell));
  return cells;
}
