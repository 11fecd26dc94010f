import { blend, Matrix, multiplyTransposed } from "../numerics/matrix.js";
import { Stencil, StretchedAxis } from "../numerics/stretched-axis.js";
import { HBARC } from "../physics/constants.js";
import { AmplitudeGrid } from "./amplitude-grid.js";
import { COMPUTED_COVERAGE } from "./coverage.js";
import { forwardScale } from "./kernel/layout.js";
import { type AmplitudeModel, TO_FM2 } from "./model.js";
import type { AmplitudeSource, Coverage, Moments, PhasePoint } from "./source.js";

/** Steps in the phase ΔR of a nucleus's diffraction pattern. */
const PHASE_STEP = 0.22;

const weigh = ({ weights }: Stencil, values: Float64Array): number =>
  weights[0] * values[0] + weights[1] * values[1] + weights[2] * values[2] + weights[3] * values[3];

/** −∂ ln|A|/∂x, from A/scale at the four nodes in x; 0 for an amplitude that vanishes. */
function falloff(x: Stencil, xSlope: Stencil, values: Float64Array, scaleSlope: number): number {
  const value = weigh(x, values);
  return value === 0 ? 0 : -scaleSlope - weigh(xSlope, values) / value;
}

/**
 * Computed amplitudes on a grid over a run's range, fast enough for the generator's inner loop.
 * Amplitudes are interpolated with their sign, since they pass through zero at each diffractive dip.
 */
export class ComputedSource implements AmplitudeSource {
  readonly coverage: Coverage;
  readonly hasLambda = true;
  private readonly xAxis: StretchedAxis;
  private readonly Q2Axis: StretchedAxis;
  private readonly deltaAxis: StretchedAxis;
  private readonly largestLambdaDelta: number;
  /** ln of the proton's forward transverse amplitude, by x and Q². Every grid is relative to it. */
  private readonly logScales: Matrix;
  private readonly proton: AmplitudeGrid;
  private readonly unsaturated?: AmplitudeGrid;
  private readonly deviation?: AmplitudeGrid;
  private readonly nuclearMean?: { axis: StretchedAxis; grid: AmplitudeGrid };
  private readonly x = new Stencil();
  private readonly xSlope = new Stencil();
  private readonly Q2 = new Stencil();
  private readonly delta = new Stencil();
  private readonly logScaleAlongX = new Float64Array(4);

  constructor(model: AmplitudeModel, coverage: Pick<Coverage, "Q2" | "xpom" | "t">) {
    const { shape, radius } = model.nucleus;
    const deltaRange = { min: 0, max: Math.sqrt(-coverage.t.min) };
    this.coverage = { ...coverage, W2: COMPUTED_COVERAGE.W2 };
    this.largestLambdaDelta = model.largestLambdaDelta;
    this.xAxis = new StretchedAxis(coverage.xpom, { offset: 0, perLog: 2.5, perUnit: 10 });
    this.Q2Axis = new StretchedAxis(coverage.Q2, { offset: model.softScale2, perLog: 2.5, perUnit: 0 });
    const offset = shape.kind === "proton" ? 0.1 : 0.7 * forwardScale(shape);
    this.deltaAxis = new StretchedAxis(deltaRange, { offset, perLog: 8, perUnit: 14 });

    const deltas = this.deltaAxis.nodes;
    const overlaps = model.weights.overlapsAt(this.Q2Axis.nodes);
    const weights = Array.from(deltas, (delta) => model.weights.at(overlaps, delta));
    const dipoles = Array.from(this.xAxis.nodes, (x) => model.proton.dipolesAt(x));
    const lambdaNodes = this.deltaAxis.locate(Math.min(deltaRange.max, model.largestLambdaDelta), this.delta).first + 4;
    const onProton = model.proton
      .transform(dipoles, deltas.subarray(0, lambdaNodes))
      .map((response, node) => multiplyTransposed(response, weights[node]));
    const scales = new Matrix(
      dipoles.length,
      this.Q2Axis.nodes.length,
      onProton[0].values.filter((_, i) => i % 2 === 0),
    );
    this.logScales = new Matrix(scales.rows, scales.columns, scales.values.map(Math.log));
    this.proton = new AmplitudeGrid(scales, lambdaNodes, (node) => onProton[node]);

    const unsaturated = model.proton.unsaturated(dipoles);
    this.unsaturated =
      unsaturated &&
      new AmplitudeGrid(scales, lambdaNodes, (node) => multiplyTransposed(unsaturated(deltas[node]), weights[node]));

    const variance = model.fluctuations?.varianceOf(dipoles);
    this.deviation =
      variance &&
      new AmplitudeGrid(scales, deltas.length, (node) => {
        const { rows, columns, values } = variance(weights[node], deltas[node]);
        return new Matrix(rows, columns, values.map(Math.sqrt));
      });

    const mean = model.nuclearMean?.to(dipoles);
    if (mean) {
      const perUnit = Math.max(radius, 3) / HBARC / PHASE_STEP;
      const axis = new StretchedAxis(deltaRange, { offset, perLog: 4, perUnit });
      const grid = new AmplitudeGrid(scales, axis.nodes.length, (node) => {
        // The weights, unlike the nuclear response, are smooth in Δ.
        const stencil = this.deltaAxis.locate(axis.nodes[node], this.delta);
        const between = blend(stencil.first, stencil.weights, (i) => weights[i].values);
        return multiplyTransposed(mean(axis.nodes[node]), new Matrix(weights[0].rows, weights[0].columns, between));
      });
      this.nuclearMean = { axis, grid };
    }
  }

  evaluate(point: Readonly<PhasePoint>, transverse: Moments, longitudinal: Moments): void {
    const { x, xSlope, Q2, delta, logScales, logScaleAlongX, proton, deviation, nuclearMean } = this;
    const momentum = Math.sqrt(-point.t);
    this.xAxis.locate(point.xpom, x);
    this.xAxis.differentiate(point.xpom, x, xSlope);
    this.Q2Axis.locate(point.Q2, Q2);
    for (let i = 0; i < 4; i++) logScaleAlongX[i] = Q2.apply(logScales.values, (x.first + i) * logScales.columns);
    const transverseScale = TO_FM2 * Math.exp(weigh(x, logScaleAlongX));
    const longitudinalScale = transverseScale * Math.sqrt(point.Q2);

    this.deltaAxis.locate(momentum, delta);
    deviation?.slice(x.first, Q2, delta);
    transverse.variance = deviation ? (transverseScale * weigh(x, deviation.transverse)) ** 2 : 0;
    longitudinal.variance = deviation ? (longitudinalScale * weigh(x, deviation.longitudinal)) ** 2 : 0;

    if (momentum > this.largestLambdaDelta) this.deltaAxis.locate(this.largestLambdaDelta, delta);
    proton.slice(x.first, Q2, delta);
    this.unsaturated?.slice(x.first, Q2, delta);
    const skew = this.unsaturated ?? proton;
    const scaleSlope = weigh(xSlope, logScaleAlongX);
    transverse.lambdaReal = point.xpom * falloff(x, xSlope, proton.transverse, scaleSlope);
    transverse.lambdaSkew = point.xpom * falloff(x, xSlope, skew.transverse, scaleSlope);
    longitudinal.lambdaReal = point.xpom * falloff(x, xSlope, proton.longitudinal, scaleSlope);
    longitudinal.lambdaSkew = point.xpom * falloff(x, xSlope, skew.longitudinal, scaleSlope);

    nuclearMean?.grid.slice(x.first, Q2, nuclearMean.axis.locate(momentum, delta));
    const mean = nuclearMean?.grid ?? proton;
    transverse.mean = transverseScale * weigh(x, mean.transverse);
    longitudinal.mean = longitudinalScale * weigh(x, mean.longitudinal);
  }
}
