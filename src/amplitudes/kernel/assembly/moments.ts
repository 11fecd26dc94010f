import { addDoubles, loadWidened, VECTOR } from "./vectors";

/** The real and the imaginary part for each of four directions. */
const PARTS = 8;

/** F_k = Σ weights[sheet][k] · sums[sheet][k], in doubles. */
function blendSheets(response: usize, sums: usize, weights: usize, sheets: i32, rungBytes: usize): void {
  for (let rung: usize = 0; rung < rungBytes; rung += VECTOR) {
    let sum = f64x2.splat(0);
    for (let at = rung; at < rungBytes * sheets; at += rungBytes) {
      sum = f64x2.add(sum, f64x2.mul(v128.load(weights + at), loadWidened(sums + (at >> 1))));
    }
    v128.store(response + rung, sum);
  }
}

/** Adds Σ F_k F_l over four parts to the lower triangle. */
function addProducts(second: usize, parts: usize, rungBytes: usize): void {
  const partB = parts + rungBytes;
  const partC = partB + rungBytes;
  const partD = partC + rungBytes;
  for (let k: usize = 0, row = second; k < rungBytes; k += 8, row += rungBytes) {
    const a = v128.load_splat<f64>(parts + k);
    const b = v128.load_splat<f64>(partB + k);
    const c = v128.load_splat<f64>(partC + k);
    const d = v128.load_splat<f64>(partD + k);
    for (let l: usize = 0; l <= k; l += VECTOR) {
      const ab = f64x2.add(f64x2.mul(a, v128.load(parts + l)), f64x2.mul(b, v128.load(partB + l)));
      const cd = f64x2.add(f64x2.mul(c, v128.load(partC + l)), f64x2.mul(d, v128.load(partD + l)));
      addDoubles(row + l, f64x2.add(ab, cd));
    }
  }
}

/**
 * For one Δ and one covariance sheet, adds the responses to `first`, by part and rung, and their products to `second`.
 * @param sums the Fourier sums of the first part, from the first sheet that has a weight
 * @param responses room for those of all parts
 */
export function addMoments(
  first: usize,
  second: usize,
  sums: usize,
  partBytes: usize,
  weights: usize,
  sheets: i32,
  rungs: i32,
  responses: usize,
): void {
  const rungBytes = usize(8 * rungs);
  for (let part = 0; part < PARTS; part++) {
    blendSheets(responses + rungBytes * part, sums + partBytes * part, weights, sheets, rungBytes);
  }
  for (let at: usize = 0; at < rungBytes * PARTS; at += VECTOR) addDoubles(first + at, v128.load(responses + at));
  for (let part = 0; part < PARTS; part += 4) addProducts(second, responses + rungBytes * part, rungBytes);
}

/** Adds the points of a row, of which the first lies at (x, y), to doubles by squared distance and field. */
export function addToRings(rings: usize, points: usize, pointBytes: usize, count: i32, x: i32, y: i32): void {
  for (let point = 0; point < count; point++) {
    const ring = rings + 2 * pointBytes * ((x + point) * (x + point) + y * y);
    const values = points + pointBytes * point;
    for (let at: usize = 0; at < pointBytes; at += 8) addDoubles(ring + 2 * at, loadWidened(values + at));
  }
}
