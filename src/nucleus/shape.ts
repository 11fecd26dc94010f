import { clamp } from "../numerics/interval.js";
import { gaussRule, integrate, type Quadrature } from "../numerics/quadrature.js";

/** ρ ∝ max(0, 1 + w r²/R²)/(1 + exp((r − R)/a)), with lengths in fm. */
export interface WoodsSaxon {
  readonly kind: "woodsSaxon";
  readonly radius: number;
  readonly surfaceThickness: number;
  readonly w: number;
}

export type ExtendedShape = WoodsSaxon | { readonly kind: "deuteron" };
export type Shape = ExtendedShape | { readonly kind: "proton" };

/** The density of nucleon centres, normalised to 1. All lengths are in fm. */
export class Density {
  /** Beyond this radius there is nothing. */
  readonly extent: number;
  /** The length over which the density changes. */
  readonly smoothness: number;
  private readonly norm: number;

  constructor(private readonly shape: ExtendedShape) {
    if (shape.kind === "deuteron") {
      this.extent = 20;
      this.smoothness = 0.4;
    } else {
      const { radius, surfaceThickness, w } = shape;
      this.extent = Math.min(radius + 30 * surfaceThickness, w < 0 ? radius / Math.sqrt(-w) : Infinity);
      this.smoothness = surfaceThickness;
    }
    this.norm = 1 / integrate(this.radialRule(), (r) => 4 * Math.PI * r * r * this.unnormalised(r));
  }

  private unnormalised(r: number): number {
    const { shape } = this;
    // Hulthén's wave function, with r half the distance between the nucleons.
    if (shape.kind === "deuteron") return ((Math.exp(-0.456 * r) - Math.exp(-2.36 * r)) / r) ** 2;
    const centre = Math.max(0, 1 + shape.w * (r / shape.radius) ** 2);
    return centre / (1 + Math.exp((r - shape.radius) / shape.surfaceThickness));
  }

  /** ρ in fm⁻³, for r > 0. */
  at(r: number): number {
    return this.norm * this.unnormalised(r);
  }

  /** A rule over all radii that resolves the surface, and waves up to 2 GeV. */
  radialRule(): Quadrature {
    return gaussRule(0, this.extent, clamp(2 * this.smoothness, 0.1, 1), 12);
  }

  /** T_A(b) in fm⁻², the integral along z. */
  thickness(): (b: number) => number {
    const unit = gaussRule(0, 1, (3 * this.smoothness) / this.extent, 10);
    return (b: number): number => {
      const depth = Math.sqrt(Math.max(0, this.extent ** 2 - b * b));
      if (depth === 0) return 0;
      return 2 * depth * integrate(unit, (share) => this.at(Math.sqrt(b * b + (share * depth) ** 2)));
    };
  }

  /** The form factor as a function of the momentum in fm⁻¹. */
  formFactor(): (momentum: number) => number {
    const { nodes, weights } = this.radialRule();
    const shells = { nodes, weights: weights.map((weight, i) => 4 * Math.PI * nodes[i] * weight * this.at(nodes[i])) };
    return (momentum: number): number =>
      momentum === 0 ? 1 : integrate(shells, (r) => Math.sin(momentum * r)) / momentum;
  }
}
