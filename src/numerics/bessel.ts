import bessel from "bessel";

export const besselK0 = (x: number): number => bessel.besselk(x, 0);
export const besselK1 = (x: number): number => bessel.besselk(x, 1);
export const besselI = (x: number, order: number): number => bessel.besseli(x, order);
export const besselJ = (x: number, order: number): number => bessel.besselj(x, order);

/** The running products of ratio(1), ratio(2), …, after a leading 1. */
function runningProducts(count: number, ratio: (k: number) => number): readonly number[] {
  const products = [1];
  for (let k = 1; k < count; k++) products.push(products[k - 1] * ratio(k));
  return products;
}

const POWER_SERIES = runningProducts(35, (k) => -1 / (4 * k * k));
/** The coefficients of Hankel's expansion, DLMF 10.17.1. */
const ASYMPTOTIC_SERIES = runningProducts(24, (k) => -((2 * k - 1) ** 2) / (8 * k));

/**
 * J₀ for x ≥ 0, to 10⁻¹². The J₀ of the bessel package errs by 5·10⁻⁹, which is as large as
 * the coherent amplitude of gold at |t| = 3 GeV², relative to its forward value.
 */
export function besselJ0(x: number): number {
  if (x < 13) {
    const x2 = x * x;
    let sum = 0;
    for (let k = (7 + 2 * x) | 0; k >= 0; k--) sum = sum * x2 + POWER_SERIES[k];
    return sum;
  }
  const step = -1 / (x * x);
  let even = 0;
  let odd = 0;
  for (let k = x < 30 ? 22 : 10; k >= 0; k -= 2) {
    even = even * step + ASYMPTOTIC_SERIES[k];
    odd = odd * step + ASYMPTOTIC_SERIES[k + 1];
  }
  const phase = x - Math.PI / 4;
  return Math.sqrt(2 / (Math.PI * x)) * (even * Math.cos(phase) - (odd / x) * Math.sin(phase));
}
