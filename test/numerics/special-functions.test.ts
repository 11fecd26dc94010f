import { expect, test } from "vitest";
import { besselJ0, besselK0, besselK1 } from "../../src/numerics/bessel.js";
import { ChebyshevSeries } from "../../src/numerics/chebyshev.js";
import { Complex } from "../../src/numerics/complex.js";
import { complexDigamma, complexLogGamma, EULER_GAMMA, logGamma } from "../../src/numerics/gamma.js";
import { expectRelative, midpoint } from "../support/physics.js";

test("J₀ equals Bessel's integral", () => {
  for (let x = 0; x < 200; x = 1.07 * x + 0.01) {
    const integral = midpoint((angle) => Math.cos(x * Math.sin(angle)), 0, Math.PI, 400) / Math.PI;
    expect(Math.abs(besselJ0(x) - integral), `x = ${x}`).toBeLessThan(5e-12);
  }
});

test.each([1e-6, 0.1, 1.99, 2.01, 30])("K₀ and K₁ at %f equal their integrals", (x) => {
  expectRelative(
    besselK0(x),
    midpoint((u) => Math.exp(-x * Math.cosh(u)), 0, 20),
    3e-7,
  );
  expectRelative(
    besselK1(x),
    midpoint((u) => Math.cosh(u) * Math.exp(-x * Math.cosh(u)), 0, 20),
    3e-7,
  );
});

test("Γ has its known values, and obeys the reflection formula off the axis", () => {
  expect(logGamma(0.5)).toBeCloseTo(Math.log(Math.PI) / 2, 13);
  expect(logGamma(6)).toBeCloseTo(Math.log(120), 13);
  for (const z of [new Complex(0.3, 2), new Complex(-30.4, 31), new Complex(-5.5, 0.7)]) {
    const sineModulus2 = Math.sin(Math.PI * z.re) ** 2 + Math.sinh(Math.PI * z.im) ** 2;
    const product = complexLogGamma(z).plus(complexLogGamma(new Complex(1).minus(z)));
    expect(product.re).toBeCloseTo(Math.log(Math.PI / Math.sqrt(sineModulus2)), 10);
  }
});

test("ψ is the derivative of ln Γ", () => {
  expect(complexDigamma(new Complex(1)).re).toBeCloseTo(-EULER_GAMMA, 13);
  const z = new Complex(-3.2, 4.1);
  const slope = complexLogGamma(z.shifted(1e-5))
    .minus(complexLogGamma(z.shifted(-1e-5)))
    .scaled(5e4);
  expect(complexDigamma(z).re).toBeCloseTo(slope.re, 8);
  expect(complexDigamma(z).im).toBeCloseTo(slope.im, 8);
});

test("a Chebyshev series reproduces a smooth function", () => {
  const series = new ChebyshevSeries(Math.exp, 13);
  for (const x of [-1, -0.3, 0, 0.77, 1]) expect(series.at(x)).toBeCloseTo(Math.exp(x), 11);
});
