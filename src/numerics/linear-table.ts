/** A function on [−limit, limit], linear between even nodes and constant outside: the cheapest look-up there is. */
export class LinearTable {
  private readonly values: Float64Array;
  private readonly stepsPerUnit: number;

  constructor(
    valueAt: (x: number) => number,
    limit: number,
    private readonly halfSteps: number,
  ) {
    // The last value stands twice, so that the upper end needs no case of its own.
    this.values = new Float64Array(2 * halfSteps + 2).map((_, i) => valueAt(limit * Math.min(1, i / halfSteps - 1)));
    this.stepsPerUnit = limit > 0 ? halfSteps / limit : 0;
  }

  at(x: number): number {
    const { values, halfSteps } = this;
    let position = halfSteps + x * this.stepsPerUnit;
    if (position < 0) position = 0;
    else if (position > 2 * halfSteps) position = 2 * halfSteps;
    const node = position | 0;
    return values[node] + (position - node) * (values[node + 1] - values[node]);
  }
}
