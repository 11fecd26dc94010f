import { addSingles, VECTOR } from "./vectors";

/** Adds each point of a row to the four lines through it. Each address is that of the first point's line. */
export function addToLines(
  points: usize,
  pointBytes: usize,
  count: i32,
  columns: usize,
  row: usize,
  rising: usize,
  falling: usize,
): void {
  const end = pointBytes * count;
  for (let field: usize = 0; field < pointBytes; field += VECTOR) {
    let alongRow = f32x4.splat(0);
    for (let at = field; at < end; at += pointBytes) {
      const values = v128.load(points + at);
      alongRow = f32x4.add(alongRow, values);
      addSingles(columns + at, values);
      addSingles(rising + at, values);
      addSingles(falling + at, values);
    }
    v128.store(row + field, alongRow);
  }
}

/** The even and the odd part of the line sums about the middle one, which is thus counted twice. */
export function foldLines(even: usize, odd: usize, middle: usize, pointBytes: usize, lines: i32): void {
  for (let start: usize = 0; start < pointBytes * lines; start += pointBytes) {
    for (let field: usize = 0; field < pointBytes; field += VECTOR) {
      const ahead = v128.load(middle + start + field);
      const behind = v128.load(middle - start + field);
      v128.store(even + start + field, f32x4.add(ahead, behind));
      v128.store(odd + start + field, f32x4.sub(ahead, behind));
    }
  }
}

/** sums[Δ][field] = Σ waves[line][Δ] · lineSums[line][field], for four Δ at a time. */
export function sumWaves(sums: usize, waves: usize, deltas: i32, lineSums: usize, pointBytes: usize, lines: i32): void {
  for (let field: usize = 0; field < pointBytes; field += VECTOR) {
    for (let delta = 0; delta < deltas; delta += 4) {
      let a = f32x4.splat(0);
      let b = a;
      let c = a;
      let d = a;
      let wave = waves + 4 * delta;
      for (let at = lineSums + field; at < lineSums + pointBytes * lines; at += pointBytes) {
        const values = v128.load(at);
        a = f32x4.add(a, f32x4.mul(values, v128.load_splat<f32>(wave)));
        b = f32x4.add(b, f32x4.mul(values, v128.load_splat<f32>(wave, 4)));
        c = f32x4.add(c, f32x4.mul(values, v128.load_splat<f32>(wave, 8)));
        d = f32x4.add(d, f32x4.mul(values, v128.load_splat<f32>(wave, 12)));
        wave += 4 * deltas;
      }
      const target = sums + pointBytes * delta + field;
      v128.store(target, a);
      v128.store(target + pointBytes, b);
      v128.store(target + 2 * pointBytes, c);
      v128.store(target + 3 * pointBytes, d);
    }
  }
}
