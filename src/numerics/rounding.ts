/** To this many significant digits. As text, the result has no trailing zeros. */
export function rounded(value: number, digits = 5): number {
  return Number(value.toPrecision(digits));
}
