import { addSingles, BLOB, halfChord, VECTOR } from "./vectors";

/** Sets, for each row, the first column within reach of a blob and the one past the last. */
export function coverRows(spans: usize, size: i32, blobs: usize, count: i32, reach: f64): void {
  for (let row = 0; row < size; row++) {
    store<i32>(spans + 8 * row, size);
    store<i32>(spans + 8 * row, 0, 4);
  }
  for (let blob = blobs; blob < blobs + BLOB * count; blob += BLOB) {
    const x = load<f64>(blob);
    const y = load<f64>(blob, 8);
    for (let row = i32(ceil(y - reach)); row <= y + reach; row++) {
      const chord = halfChord(reach, row - y);
      const span = spans + 8 * row;
      store<i32>(span, min(load<i32>(span), i32(ceil(x - chord))));
      store<i32>(span, max(load<i32>(span, 4), i32(x + chord) + 1), 4);
    }
  }
}

/** height · exp(−decay · (offset + i)²) for i below `count`, from the ratios of neighbours, and then a vector of zeros. */
function fillGaussian(values: usize, count: i32, offset: f64, height: f64, decay: f64, ratioOfRatios: f64): void {
  let value = height * Math.exp(-decay * offset * offset);
  let ratio = Math.exp(-decay * (2 * offset + 1));
  for (let i = 0; i < count; i++) {
    store<f32>(values + 4 * i, f32(value));
    value *= ratio;
    ratio *= ratioOfRatios;
  }
  v128.store(values + 4 * count, f32x4.splat(0));
}

/** Adds T = Σ weight · peak · exp(−decay · distance²) to the plane. Each Gaussian factorises in x and y. */
export function paintThickness(
  plane: usize,
  rowBytes: usize,
  blobs: usize,
  count: i32,
  reach: f64,
  peak: f64,
  decay: f64,
  alongX: usize,
  alongY: usize,
): void {
  const ratioOfRatios = Math.exp(-2 * decay);
  for (let blob = blobs; blob < blobs + BLOB * count; blob += BLOB) {
    const x = load<f64>(blob);
    const y = load<f64>(blob, 8);
    const left = i32(ceil(x - reach));
    const bottom = i32(ceil(y - reach));
    const columns = i32(x + reach) + 1 - left;
    const rows = i32(y + reach) + 1 - bottom;
    fillGaussian(alongX, columns, left - x, 1, decay, ratioOfRatios);
    fillGaussian(alongY, rows, bottom - y, peak * load<f64>(blob, 16), decay, ratioOfRatios);
    for (let row = 0; row < rows; row++) {
      const height = v128.load_splat<f32>(alongY + 4 * row);
      const start = plane + rowBytes * (bottom + row) + 4 * left;
      for (let at: usize = 0; at < usize(4 * columns); at += VECTOR) {
        addSingles(start + at, f32x4.mul(height, v128.load(alongX + at)));
      }
    }
  }
}
