import { BLOB, halfChord, STRIP } from "./vectors";

/** A nucleon as one point sees it: the offset of its step in the table, and how far it lies towards the next. */
const NEIGHBOUR: usize = 8;
const STRIP_BYTES: usize = 4 * STRIP;
/** A step of the table holds a strip of values, and then how much each rises to the next step. */
const STEP_BYTES: usize = 2 * STRIP_BYTES;

/**
 * Lists the nucleons within reach of each point of a row, of which the first lies in `firstColumn`.
 * @param ends gets the address at which each point's list ends
 * @param lists room for all nucleons at each point
 * @param steps of the table, out to the reach
 */
export function listNeighbours(
  ends: usize,
  lists: usize,
  row: i32,
  firstColumn: i32,
  columns: i32,
  blobs: usize,
  count: i32,
  reach: f64,
  steps: i32,
): void {
  const stepsPerColumn = steps / reach;
  for (let point = 0; point < columns; point++) store<usize>(ends + 4 * point, lists + NEIGHBOUR * count * point);
  for (let blob = blobs; blob < blobs + BLOB * count; blob += BLOB) {
    const height = row - load<f64>(blob, 8);
    if (abs(height) > reach) continue;
    const x = load<f64>(blob) - firstColumn;
    const chord = halfChord(reach, height);
    const last = min(columns - 1, i32(floor(x + chord)));
    for (let point = max(0, i32(ceil(x - chord))); point <= last; point++) {
      const distance = sqrt((point - x) * (point - x) + height * height) * stepsPerColumn;
      const step = i32(distance);
      const end = load<usize>(ends + 4 * point);
      store<usize>(end, STEP_BYTES * step);
      store<f32>(end, f32(distance - step), 4);
      store<usize>(ends + 4 * point, end + NEIGHBOUR);
    }
  }
}

/** 1 − (1 − N)(1 − N_i), in a form that keeps the digits of a small N. */
function joined(others: v128, entry: usize, fraction: v128, one: v128): v128 {
  const own = f32x4.add(v128.load(entry), f32x4.mul(fraction, v128.load(entry, STRIP_BYTES)));
  return f32x4.add(others, f32x4.mul(own, f32x4.sub(one, others)));
}

/**
 * Sets one strip of the fields of each point to N = 1 − Π (1 − N_i) over its neighbours.
 * @param table that strip's N_i, by step
 * @param one the number 1, which as a constant would be built anew in the loop
 */
export function multiplyNucleons(
  points: usize,
  pointBytes: usize,
  columns: i32,
  ends: usize,
  lists: usize,
  count: i32,
  table: usize,
  one: f32,
): void {
  const ones = f32x4.splat(one);
  for (let point = 0; point < columns; point++) {
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    let e = a;
    let f = a;
    const end = load<usize>(ends + 4 * point);
    for (let neighbour = lists + NEIGHBOUR * count * point; neighbour < end; neighbour += NEIGHBOUR) {
      const entry = table + load<usize>(neighbour);
      const fraction = v128.load_splat<f32>(neighbour, 4);
      a = joined(a, entry, fraction, ones);
      b = joined(b, entry + 16, fraction, ones);
      c = joined(c, entry + 32, fraction, ones);
      d = joined(d, entry + 48, fraction, ones);
      e = joined(e, entry + 64, fraction, ones);
      f = joined(f, entry + 80, fraction, ones);
    }
    const target = points + pointBytes * point;
    v128.store(target, a);
    v128.store(target, b, 16);
    v128.store(target, c, 32);
    v128.store(target, d, 48);
    v128.store(target, e, 64);
    v128.store(target, f, 80);
  }
}
