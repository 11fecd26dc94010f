import { surfaceRadius, woodsSaxonAt } from "../../src/nucleus/shape.js";
import { gaussRule, integrate } from "../../src/numerics/quadrature.js";
import { midpoint } from "../support/physics.js";

export function legendre(l, x) {
  return l < 2 ? x ** l : ((2 * l - 1) * x * legendre(l - 1, x) - (l - 1) * legendre(l - 2, x)) / l;
}

/** ⟨rⁿ P_l(cos θ)⟩ of a Woods–Saxon, about its axis. */
export function densityMoment(shape, n, l) {
  const integral = (power, order) =>
    integrate(gaussRule(-1, 1, 0.5, 8), (cos) => {
      const radius = shape.kind === "deformed" ? surfaceRadius(shape, cos) : shape.radius;
      return legendre(order, cos) * midpoint((r) => r ** (2 + power) * woodsSaxonAt(r, radius, shape), 0, 25, 500);
    });
  return integral(n, l) / integral(0, 0);
}
