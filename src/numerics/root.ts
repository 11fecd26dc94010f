/** The zero of a smooth function between two points where its signs differ, by the Illinois method. */
export function findRoot(f: (x: number) => number, first: number, second: number): number {
  let [a, b] = [first, second];
  let [atA, atB] = [f(a), f(b)];
  if (!(atA * atB <= 0)) throw new RangeError(`No zero is enclosed between ${first} and ${second}.`);
  for (let step = 0; step < 100 && Math.abs(atB) > 1e-13 && a !== b; step++) {
    const next = (a * atB - b * atA) / (atB - atA);
    const atNext = f(next);
    if (atNext * atB < 0) [a, atA] = [b, atB];
    else atA /= 2;
    [b, atB] = [next, atNext];
  }
  return b;
}
