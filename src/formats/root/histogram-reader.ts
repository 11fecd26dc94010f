import { SartreError } from "../../errors.js";
import type { Histogram, HistogramAxis } from "../../numerics/histogram.js";
import type { ByteSource, Zlib } from "../event-format.js";
import type { ByteReader } from "./byte-reader.js";
import { RootFileReader } from "./file-reader.js";
import { cellCount, forEachRow } from "./histogram-cells.js";

/** TAttLine, TAttFill and TAttMarker. */
const STYLE_BASES = 3;

/**
 * Reads a TH1, TH2 or TH3 of floats or doubles. The members that we need come first in every version of these classes
 * since ROOT 5, and the rest is skipped by its length.
 */
export function readHistogram(source: ByteSource, name: string, zlib: Zlib): Histogram {
  const { key, data } = new RootFileReader(source, zlib).read(name);
  const match = /^TH([123])([FD])$/.exec(key.className);
  if (!match) {
    const found = JSON.stringify(key.className.slice(0, 40));
    throw new SartreError(`${source.name}: "${name}" is a ${found}, not a histogram of floats or doubles`);
  }
  const dimensions = Number(match[1]);
  data.objectHeader();
  const arrayStart = data.objectHeader().end;
  if (dimensions > 1) data.objectHeader();
  const title = readTitle(data);
  for (let i = 0; i < STYLE_BASES; i++) data.skipObject();
  data.skip(4);
  const axes = Array.from({ length: dimensions }, () => readAxis(data));
  data.skipTo(arrayStart);
  return { name, title, axes, contents: readContents(data, axes, match[2] === "D") };
}

function readTitle(data: ByteReader): string {
  data.objectHeader();
  data.skipTObject();
  data.string();
  return data.string();
}

function readAxis(data: ByteReader): HistogramAxis {
  const { end } = data.objectHeader();
  data.skipObject();
  data.skipObject();
  const axis = { bins: data.int32(), low: data.float64(), high: data.float64() };
  data.check(axis.bins > 0 && Number.isFinite(axis.high - axis.low), "a histogram has an impossible axis");
  if (data.int32() !== 0) throw new SartreError(`${data.fileName}: histograms with variable bins cannot be read`);
  data.skipTo(end);
  return axis;
}

function readContents(data: ByteReader, axes: HistogramAxis[], isDouble: boolean): Float32Array | Float64Array {
  const ArrayType = isDouble ? Float64Array : Float32Array;
  const width = ArrayType.BYTES_PER_ELEMENT;
  const cells = data.int32();
  data.check(cells === cellCount(axes) && cells * width === data.remaining, "a histogram does not match its axes");
  const start = data.position;
  const contents = new ArrayType(axes.reduce((product, axis) => product * axis.bins, 1));
  forEachRow(axes, (bin, cell) => {
    data.skipTo(start + cell * width);
    for (let i = 0; i < axes[0].bins; i++) contents[bin + i] = isDouble ? data.float64() : data.float32();
  });
  return contents;
}
