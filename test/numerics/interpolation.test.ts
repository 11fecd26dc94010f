import { expect, test } from "vitest";
import { Matrix, multiplyTransposed } from "../../src/numerics/matrix.js";
import { dot, gaussRule, integrate } from "../../src/numerics/quadrature.js";
import { Stencil, StretchedAxis } from "../../src/numerics/stretched-axis.js";

test("Gauss–Legendre of order n is exact up to degree 2n − 1", () => {
  expect(integrate(gaussRule(0, 2, 5, 6), (x) => x ** 11)).toBeCloseTo(2 ** 12 / 12, 10);
});

test("a stretched axis interpolates a function and its derivative up to both ends", () => {
  const axis = new StretchedAxis({ min: 0.01, max: 3 }, { offset: 0, perLog: 10, perUnit: 20 });
  const values = axis.nodes.map((x) => Math.log(x) + Math.sin(x));
  const slope = new Stencil();
  for (const x of [0.01, 0.0123, 0.4, 1.7, 3]) {
    const stencil = axis.locate(x, new Stencil());
    axis.differentiate(x, stencil, slope);
    expect(stencil.apply(values)).toBeCloseTo(Math.log(x) + Math.sin(x), 5);
    expect(x * slope.apply(values)).toBeCloseTo(1 + x * Math.cos(x), 3);
  }
});

test("a range of no width still gives four distinct nodes", () => {
  expect(new Set(new StretchedAxis({ min: 0, max: 0 }, { offset: 1, perLog: 2, perUnit: 0 }).nodes).size).toBe(4);
});

test.each([
  [1, 1],
  [5, 3],
  [8, 4],
])("the blocked product of %i and %i rows equals the plain one", (rowsA, rowsB) => {
  const [a, b] = [rowsA, rowsB].map(
    (rows) =>
      new Matrix(
        rows,
        7,
        Float64Array.from({ length: 7 * rows }, (_, i) => Math.sin(rows * i + 1)),
      ),
  );
  const product = multiplyTransposed(a, b);
  for (let i = 0; i < rowsA; i++)
    for (let j = 0; j < rowsB; j++) expect(product.row(i)[j]).toBe(dot(a.row(i), b.row(j)));
});
