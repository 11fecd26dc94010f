import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { clamp, type Interval } from "../numerics/interval.js";

/** Of the forward differences: far above the residuals' rounding, which is that of single precision. */
const DIFFERENCE_STEP = 2e-3;
/** The trust region: no coordinate moves farther in one step. */
const LARGEST_MOVE = 0.5;
/** In χ², where 1 is a standard deviation. */
const TOLERANCE = 5e-3;
const MAX_STEPS = 60;
/** A direction is undetermined when the others leave less than this of its curvature. */
const LEAST_INDEPENDENCE = 1e-7;

/** In coordinates in which 1 is a large move. */
export interface Problem {
  readonly start: readonly number[];
  readonly bounds: readonly Interval[];
  /** Undefined where the model has no values. It has them at the start. */
  residualsAt(point: readonly number[]): Promise<number[] | undefined>;
  onStep(step: number, chi2: number): void;
}

export interface Minimum {
  readonly point: readonly number[];
  readonly hasConverged: boolean;
  /** The coordinates that neither lie at a bound nor leave the residuals alone. */
  readonly active: readonly number[];
  /** (JᵀJ)⁻¹ of those; undefined where the residuals do not tell them apart. */
  readonly covariance?: Matrix;
}

const sumOfSquares = (residuals: readonly number[] | undefined): number =>
  residuals?.reduce((sum, value) => sum + value * value, 0) ?? Infinity;

/** A row of the transposed Jacobian for each coordinate. */
async function slopesAt(problem: Problem, point: readonly number[], residuals: readonly number[]): Promise<Matrix> {
  const rows: number[][] = [];
  for (const [index, value] of point.entries()) {
    const step = value + DIFFERENCE_STEP > problem.bounds[index].max ? -DIFFERENCE_STEP : DIFFERENCE_STEP;
    const moved = (await problem.residualsAt(point.with(index, value + step))) ?? residuals;
    rows.push(moved.map((residual, i) => (residual - residuals[i]) / step));
  }
  return new Matrix(rows);
}

function inverseOf(curvature: Matrix): Matrix | undefined {
  const factors = new CholeskyDecomposition(curvature);
  const pivots = factors.lowerTriangularMatrix.diagonal();
  const isRegular = pivots.every((pivot, i) => pivot * pivot > LEAST_INDEPENDENCE * curvature.get(i, i));
  return isRegular ? factors.solve(Matrix.eye(curvature.rows)) : undefined;
}

/** The method of Levenberg and Marquardt within bounds. The same start gives the same steps. */
export async function minimise(problem: Problem): Promise<Minimum> {
  const { bounds } = problem;
  let point = problem.start;
  let residuals = (await problem.residualsAt(point)) ?? [];
  let damping = 1;
  for (let step = 0; ; step++) {
    const chi2 = sumOfSquares(residuals);
    problem.onStep(step, chi2);
    const slopes = await slopesAt(problem, point, residuals);
    const downhill = slopes.mmul(Matrix.columnVector(residuals)).neg().to1DArray();
    const active = [...point.keys()].filter(
      (i) =>
        slopes.getRow(i).some((slope) => slope !== 0) && point[i] !== (downhill[i] > 0 ? bounds[i].max : bounds[i].min),
    );
    if (active.length === 0) return { point, hasConverged: true, active };
    const curvature = slopes.mmul(slopes.transpose()).selection(active, active);
    const gradient = Matrix.columnVector(active.map((i) => downhill[i]));
    const minimum = (hasConverged: boolean): Minimum => ({
      point,
      hasConverged,
      active,
      covariance: inverseOf(curvature),
    });
    if (step === MAX_STEPS) return minimum(false);

    for (damping /= 10; ; damping *= 4) {
      const move = new CholeskyDecomposition(Matrix.eye(active.length).mul(damping).add(curvature)).solve(gradient);
      if (move.clone().abs().max() > LARGEST_MOVE) continue;
      if (move.dot(gradient) < TOLERANCE) return minimum(true);
      const next = [...point];
      for (const [row, i] of active.entries())
        next[i] = clamp(point[i] + move.get(row, 0), bounds[i].min, bounds[i].max);
      const there = await problem.residualsAt(next);
      if (!there || sumOfSquares(there) >= chi2) continue;
      [point, residuals] = [next, there];
      break;
    }
    damping = Math.max(damping, 1e-3);
  }
}
