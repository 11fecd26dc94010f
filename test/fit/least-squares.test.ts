import { expect, test } from "vitest";
import { minimise } from "../../src/fit/least-squares.js";

const FREE = { min: -10, max: 10 };
const solve = (start, residuals, bounds = start.map(() => FREE)) =>
  minimise({ start, bounds, residualsAt: async (point) => residuals(...point), onStep: () => {} });

test("a straight line has the textbook's values and covariance", async () => {
  const data = [1.1, 2.9, 5.2, 6.8];
  const { point, covariance } = await solve([0, 0], (a, b) => data.map((y, x) => (a + b * x - y) / 0.1));
  expect(point[0]).toBeCloseTo(1.09, 2);
  expect(point[1]).toBeCloseTo(1.94, 2);
  for (const [i, value] of [0.007, -0.003, -0.003, 0.002].entries())
    expect(covariance.to1DArray()[i]).toBeCloseTo(value, 8);
});

test("it follows Rosenbrock's curved valley, around a region without values", async () => {
  const { point, hasConverged } = await solve([-1.2, 1], (x, y) =>
    y < -0.05 ? undefined : [1000 * (y - x * x), 100 * (1 - x)],
  );
  expect(hasConverged).toBe(true);
  for (const value of point) expect(value).toBeCloseTo(1, 2);
});

test("a coordinate at its bound or without effect is not active", async () => {
  const { point, active } = await solve([0, 0, 3], (a, b) => [100 * (a - 5), 100 * (a - b)], [
    { min: -1, max: 1 },
    FREE,
    FREE,
  ]);
  expect(point).toEqual([1, expect.closeTo(1, 2), 3]);
  expect(active).toEqual([1]);
});

test("coordinates that act alike have no covariance", async () => {
  const { point, covariance } = await solve([0, 0], (a, b) => [100 * (a + b - 1), 100 * (a + b - 2)]);
  expect(point[0] + point[1]).toBeCloseTo(1.5, 2);
  expect(covariance).toBeUndefined();
});
