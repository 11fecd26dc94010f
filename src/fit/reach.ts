import { SartreError } from "../errors.js";
import { shortNumber } from "../generator/limits.js";
import { contains, type Interval } from "../numerics/interval.js";

/** Refuses a measured point that the model does not reach. */
export function checkWithin(name: string, value: number, range: Interval): void {
  if (contains(range, value)) return;
  throw new SartreError(
    `${name} = ${shortNumber(value)} lies outside the model's range, ${shortNumber(range.min)} to ${shortNumber(range.max)}`,
  );
}
