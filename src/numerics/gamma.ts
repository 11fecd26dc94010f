import { Complex } from "./complex.js";

export const EULER_GAMMA = 0.5772156649015329;

/** B₂, B₄, … */
const BERNOULLI = [1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730, 7 / 6];

/** Where Stirling's series reaches double precision: far from the origin and from the negative axis. */
const isAsymptotic = (z: Complex): boolean => z.re >= 12 || (Math.abs(z.im) >= 12 && z.re > -2 * Math.abs(z.im));

/** ln Γ(z), up to a multiple of 2πi (DLMF 5.11.1). */
export function complexLogGamma(argument: Complex): Complex {
  let z = argument;
  let product = new Complex(1);
  for (; !isAsymptotic(z); z = z.shifted(1)) product = product.times(z);
  let sum = z
    .shifted(-0.5)
    .times(z.log())
    .minus(z)
    .shifted(0.5 * Math.log(2 * Math.PI));
  const inverseSquare = z.times(z).inverse();
  let power = z.inverse();
  for (const [index, bernoulli] of BERNOULLI.entries()) {
    sum = sum.plus(power.scaled(bernoulli / ((2 * index + 2) * (2 * index + 1))));
    power = power.times(inverseSquare);
  }
  return sum.minus(product.log());
}

/** ψ(z) (DLMF 5.11.2). */
export function complexDigamma(argument: Complex): Complex {
  let z = argument;
  let sum = new Complex(0);
  for (; !isAsymptotic(z); z = z.shifted(1)) sum = sum.minus(z.inverse());
  sum = sum.plus(z.log()).minus(z.inverse().scaled(0.5));
  const inverseSquare = z.times(z).inverse();
  let power = inverseSquare;
  for (const [index, bernoulli] of BERNOULLI.entries()) {
    sum = sum.minus(power.scaled(bernoulli / (2 * index + 2)));
    power = power.times(inverseSquare);
  }
  return sum;
}

/** ln Γ(x) for x > 0. */
export const logGamma = (x: number): number => complexLogGamma(new Complex(x)).re;
