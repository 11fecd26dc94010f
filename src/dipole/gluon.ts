import { Complex } from "../numerics/complex.js";
import { complexDigamma, complexLogGamma, EULER_GAMMA, logGamma } from "../numerics/gamma.js";
import { clamp } from "../numerics/interval.js";
import { dot, gaussPanels } from "../numerics/quadrature.js";
import { beta0, Coupling } from "./coupling.js";
import type { GluonParameters } from "./parameters.js";

const CONTOUR_DIRECTION = new Complex(-Math.SQRT1_2, Math.SQRT1_2);
/** Distances along the contour; the far end is needed for x near 0.5. */
const CONTOUR_PANELS = [0, 0.3, 0.6, 1, 1.5, 2.2, 3.2, 5, 8, 13, 21, 34, 55];

/** The gluon-to-gluon anomalous dimension at leading order, without its term β₀. */
function anomalousDimension(N: Complex): Complex {
  const harmonicSum = complexDigamma(N.shifted(1)).shifted(EULER_GAMMA);
  const poles = N.times(N.shifted(-1))
    .inverse()
    .plus(N.shifted(1).times(N.shifted(2)).inverse());
  return poles.minus(harmonicSum).scaled(12);
}

/** The gluon density, evolved by leading-order DGLAP without quarks, exactly, in Mellin space. */
export class Gluon {
  readonly coupling: Coupling;
  private readonly contour: readonly { N: Complex; logStart: Complex; dimension: Complex }[];

  constructor(private readonly parameters: GluonParameters) {
    const { normalisation, lambda, largeXPower } = parameters;
    this.coupling = new Coupling(parameters.coupling);
    const { nodes, weights } = gaussPanels(CONTOUR_PANELS, 10);
    this.contour = Array.from(nodes, (distance, i) => {
      // To the right of the poles at N = 1 and N = 1 + λ.
      const N = CONTOUR_DIRECTION.scaled(distance).shifted(1.6 + Math.max(0, lambda));
      const logBeta = complexLogGamma(N.shifted(-1 - lambda))
        .minus(complexLogGamma(N.shifted(largeXPower - lambda)))
        .shifted(logGamma(largeXPower + 1));
      const logMeasure = CONTOUR_DIRECTION.scaled((normalisation * weights[i]) / Math.PI).log();
      return { N, logStart: logBeta.plus(logMeasure), dimension: anomalousDimension(N) };
    });
  }

  /** xg is the dot product of `momentsAt(μ²)` and `powersOf(x)`, so that each serves many points. */
  momentsAt(scale2: number): Float64Array {
    let logCouplingRatio = 0;
    let evolutionTime = 0;
    for (const { flavours, min, max } of this.coupling.ranges) {
      const start = this.coupling.alphaS(clamp(this.parameters.startScale2, min, max));
      const stretch = Math.log(start / this.coupling.alphaS(clamp(scale2, min, max)));
      logCouplingRatio += stretch;
      evolutionTime += stretch / beta0(flavours);
    }
    const moments = new Float64Array(2 * this.contour.length);
    for (let i = 0; i < this.contour.length; i++) {
      const { logStart, dimension } = this.contour[i];
      const modulus = Math.exp(logStart.re + evolutionTime * dimension.re + logCouplingRatio);
      const phase = logStart.im + evolutionTime * dimension.im;
      moments[2 * i] = modulus * Math.cos(phase);
      moments[2 * i + 1] = modulus * Math.sin(phase);
    }
    return moments;
  }

  /** x^(1−N), with the imaginary part first, so that the dot product is the imaginary part of the product. */
  powersOf(x: number): Float64Array {
    const rapidity = -Math.log(x);
    const powers = new Float64Array(2 * this.contour.length);
    for (let i = 0; i < this.contour.length; i++) {
      const { N } = this.contour[i];
      const modulus = Math.exp((N.re - 1) * rapidity);
      powers[2 * i] = modulus * Math.sin(N.im * rapidity);
      powers[2 * i + 1] = modulus * Math.cos(N.im * rapidity);
    }
    return powers;
  }

  xg(x: number, scale2: number): number {
    return dot(this.momentsAt(scale2), this.powersOf(x));
  }
}
