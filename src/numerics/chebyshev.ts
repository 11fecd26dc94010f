/** A smooth function on [−1, 1] as a short series of Chebyshev polynomials. */
export class ChebyshevSeries {
  private readonly coefficients: Float64Array;

  constructor(valueAt: (x: number) => number, terms: number) {
    const angles = Array.from({ length: terms }, (_, i) => (Math.PI * (i + 0.5)) / terms);
    const values = angles.map((angle) => valueAt(Math.cos(angle)));
    this.coefficients = Float64Array.from(
      angles,
      (_, n) => (2 / terms) * values.reduce((sum, value, i) => sum + value * Math.cos(n * angles[i]), 0),
    );
  }

  /** By Clenshaw's recurrence. */
  at(x: number): number {
    const { coefficients } = this;
    let next = 0;
    let afterNext = 0;
    for (let n = coefficients.length - 1; n > 0; n--) {
      const current = 2 * x * next + (coefficients[n] - afterNext);
      afterNext = next;
      next = current;
    }
    return x * next - afterNext + coefficients[0] / 2;
  }
}
