import { gaussPanels, integrate } from "../numerics/quadrature.js";
import { findRoot } from "../numerics/root.js";
import { ALPHA_EM, NUMBER_OF_COLOURS } from "../physics/constants.js";

/**
 * The boosted Gaussian, with a node for 2S states (arXiv:1406.2877):
 * φ = N u exp(−m²R²/(8u) − 2ur²/R² + m²R²/2) · [1 + α(2 + m²R²/(4u) − 4ur²/R² − m²R²)], with u = z(1 − z).
 */
export interface WaveFunction {
  /** m in GeV. */
  readonly mass: number;
  /** R² in GeV⁻². */
  readonly radius2: number;
  /** α; 0 for a 1S state. */
  readonly node: number;
  readonly transverseNorm: number;
  readonly longitudinalNorm: number;
}

/** What a wave function is solved from. */
export interface BoundState {
  /** M in GeV. */
  readonly mass: number;
  /** ê */
  readonly charge: number;
  /** Γ_ee in GeV. */
  readonly electronWidth: number;
  /** For a 2S state, the 1S state that it is orthogonal to. */
  readonly ground?: BoundState;
}

type Shape = Pick<WaveFunction, "mass" | "radius2" | "node">;

/** φ/N at one z is u exp(−exponent − s/2) (level − αs), with s = curvature · r². */
export function sliceOf(
  { mass, radius2, node }: Shape,
  u: number,
): { exponent: number; curvature: number; level: number } {
  const binding = mass * mass * radius2;
  return {
    exponent: binding / (8 * u) - binding / 2,
    curvature: (4 * u) / radius2,
    level: 1 + node * (2 + binding / (4 * u) - binding),
  };
}

/** exp(−curvature · r²/2) times a polynomial in r², by its coefficients. */
interface Radial {
  readonly curvature: number;
  readonly coefficients: readonly number[];
}

/** ∫ d²r r^(2·power) f g, from ∫ d²r r²ⁿ exp(−c r²) = π n!/cⁿ⁺¹. */
function radialProduct(f: Radial, g: Radial, power = 0): number {
  const rate = (f.curvature + g.curvature) / 2;
  const moment = (n: number): number => (n === 0 ? Math.PI / rate : (n * moment(n - 1)) / rate);
  let sum = 0;
  for (const [i, a] of f.coefficients.entries())
    for (const [j, b] of g.coefficients.entries()) sum += a * b * moment(i + j + power);
  return sum;
}

/** φ, ∂_rφ/r and L = Mφ + (m² − ∇²)φ/(Mu), all for N = 1. */
function radialsOf(shape: Shape, mesonMass: number, u: number): Record<"value" | "slope" | "longitudinal", Radial> {
  const { exponent, curvature: k, level } = sliceOf(shape, u);
  const { node } = shape;
  const inS = (factor: number, ...coefficients: number[]): Radial => ({
    curvature: k,
    coefficients: coefficients.map((coefficient, n) => factor * u * Math.exp(-exponent) * coefficient * k ** n),
  });
  const kinetic = mesonMass ** 2 * u + shape.mass ** 2;
  return {
    value: inS(1, level, -node),
    slope: inS(-k, level + 2 * node, -node),
    longitudinal: inS(
      1 / (mesonMass * u),
      kinetic * level + k * (2 * level + 4 * node),
      -kinetic * node - k * (level + 6 * node),
      k * node,
    ),
  };
}

/** In ln z up to z = ½, since a light quark reaches far towards z = 0. */
const LOG_FRACTIONS = gaussPanels([-16, -11, -7.5, -5, -3.2, -2, -1.2, -Math.LN2], 9);

/** ∫₀¹ dz of a function of u. */
const overFractions = (integrand: (u: number) => number): number =>
  integrate(LOG_FRACTIONS, (logZ) => {
    const z = Math.exp(logZ);
    return 2 * z * integrand(z * (1 - z));
  });

const normOf = (integrand: (u: number) => number): number =>
  1 / Math.sqrt((NUMBER_OF_COLOURS / (2 * Math.PI)) * overFractions(integrand));

function transverseNormOf(shape: Shape, state: BoundState): number {
  return normOf((u) => {
    const { value, slope } = radialsOf(shape, state.mass, u);
    return (shape.mass ** 2 * radialProduct(value, value) + (1 - 2 * u) * radialProduct(slope, slope, 1)) / (u * u);
  });
}

function longitudinalNormOf(shape: Shape, state: BoundState): number {
  return normOf((u) => {
    const { longitudinal } = radialsOf(shape, state.mass, u);
    return radialProduct(longitudinal, longitudinal);
  });
}

function electronWidthOf(shape: Shape, state: BoundState): number {
  const atOrigin = overFractions((u) => radialsOf(shape, state.mass, u).longitudinal.coefficients[0]);
  const decayConstant = (state.charge * NUMBER_OF_COLOURS * longitudinalNormOf(shape, state) * atOrigin) / Math.PI;
  return (4 * Math.PI * (ALPHA_EM * decayConstant) ** 2) / (3 * state.mass);
}

/** The shape of this radius that is orthogonal to the ground state. The product is linear in α. */
function orthogonalShape(radius2: number, state: BoundState, ground: BoundState, groundShape: Shape): Shape {
  const { mass } = groundShape;
  const [without, withUnit] = [0, 1].map((node) =>
    overFractions((u) =>
      radialProduct(
        radialsOf({ mass, radius2, node }, state.mass, u).longitudinal,
        radialsOf(groundShape, ground.mass, u).longitudinal,
      ),
    ),
  );
  return { mass, radius2, node: without / (without - withUnit) };
}

/** The R² between the two at which the state has its measured Γ_ee, which falls with R². */
function shapeWithWidth(state: BoundState, shapeOf: (radius2: number) => Shape, min: number, max: number): Shape {
  const excess = (logRadius2: number): number =>
    Math.log(electronWidthOf(shapeOf(Math.exp(logRadius2)), state) / state.electronWidth);
  return shapeOf(Math.exp(findRoot(excess, Math.log(min), Math.log(max))));
}

function solveShape(state: BoundState, mass: number): Shape {
  const { ground } = state;
  if (!ground) return shapeWithWidth(state, (radius2) => ({ mass, radius2, node: 0 }), 0.1, 40);
  const groundShape = solveShape(ground, mass);
  const shapeOf = (radius2: number): Shape => orthogonalShape(radius2, state, ground, groundShape);
  return shapeWithWidth(state, shapeOf, groundShape.radius2, 2 * groundShape.radius2);
}

/** From the two normalisations, the width into e⁺e⁻ and, for 2S, the orthogonality to 1S. */
export function solveWaveFunction(state: BoundState, quarkMass: number): WaveFunction {
  const shape = solveShape(state, quarkMass);
  return {
    ...shape,
    transverseNorm: transverseNormOf(shape, state),
    longitudinalNorm: longitudinalNormOf(shape, state),
  };
}
