import { BLOB, halfChord, VECTOR } from "./vectors";

/** M ← M + p (1 − s M), with p linear between two entries of the table. For N = s M, that is 1 − (1 − N)(1 − s p). */
function addNucleon(point: usize, pointBytes: usize, near: usize, fraction: v128, peaks: usize): void {
  const one = f32x4.splat(1);
  const far = near + pointBytes;
  for (let at: usize = 0; at < pointBytes; at += VECTOR) {
    const inner = v128.load(near + at);
    const profile = f32x4.add(inner, f32x4.mul(fraction, f32x4.sub(v128.load(far + at), inner)));
    const others = v128.load(point + at);
    const clear = f32x4.sub(one, f32x4.mul(v128.load(peaks + at), others));
    v128.store(point + at, f32x4.add(others, f32x4.mul(profile, clear)));
  }
}

/**
 * Adds N = 1 − Π (1 − N_i) along one row, in units of `peaks`, a nucleon's N at its centre.
 * @param origin where column 0 would lie
 * @param table a nucleon's N in those units, at `steps` equal steps out to its reach, and one more
 */
export function multiplyNucleons(
  origin: usize,
  pointBytes: usize,
  row: i32,
  blobs: usize,
  count: i32,
  reach: f64,
  table: usize,
  steps: i32,
  peaks: usize,
): void {
  for (let blob = blobs; blob < blobs + BLOB * count; blob += BLOB) {
    const x = load<f64>(blob);
    const height = row - load<f64>(blob, 8);
    if (abs(height) > reach) continue;
    const chord = halfChord(reach, height);
    for (let column = i32(ceil(x - chord)); column <= i32(x + chord); column++) {
      const distance = sqrt((column - x) * (column - x) + height * height) * (steps / reach);
      const step = i32(distance);
      const fraction = f32x4.splat(f32(distance - step));
      addNucleon(origin + pointBytes * column, pointBytes, table + pointBytes * step, fraction, peaks);
    }
  }
}
