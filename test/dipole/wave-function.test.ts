import { describe, expect, test } from "vitest";
import { modelParameters } from "../../src/dipole/model-choice.js";
import { boundStateOf, vertexOf } from "../../src/dipole/vertex.js";
import { solveWaveFunction } from "../../src/dipole/wave-function.js";
import { MESONS } from "../../src/physics/particles.js";
import { expectRelative, midpoint } from "../support/physics.js";

/** ê and Γ_ee in keV, from the Particle Data Group. */
const MEASURED = {
  113: [Math.SQRT1_2, 7.04],
  223: [18 ** -0.5, 0.6],
  333: [1 / 3, 1.27],
  443: [2 / 3, 5.53],
  553: [1 / 3, 1.34],
  100443: [2 / 3, 2.33],
  100553: [1 / 3, 0.612],
};

/** The defining integrals, by finite differences and the midpoint rule. */
function conditionsOf(id, { mass: m, radius2: R2, node, transverseNorm, longitudinalNorm }) {
  const M = MESONS[id].mass;
  const h = 1e-3;
  const phi = (r, u) =>
    u *
    Math.exp((-m * m * R2) / (8 * u) - (2 * u * r * r) / R2 + (m * m * R2) / 2) *
    (1 + node * (2 + (m * m * R2) / (4 * u) - (4 * u * r * r) / R2 - m * m * R2));
  const slope = (r, u) => (phi(r + h, u) - phi(r - h, u)) / (2 * h);
  const laplacian = (r, u) => (phi(r + h, u) + phi(r - h, u) + 2 * phi(Math.hypot(r, h), u) - 4 * phi(r, u)) / h ** 2;
  const L = (r, u) => longitudinalNorm * (M * phi(r, u) + (m * m * phi(r, u) - laplacian(r, u)) / (M * u));
  const overZ = (f) => midpoint((v) => 4 * v * f(v * v * (1 - v * v)), 0, Math.SQRT1_2, 150);
  const overAll = (f) => overZ((u) => midpoint((r) => 3 * r * f(r, u), 0, 4 * Math.sqrt(R2 / u), 600));
  const decayConstant = ((MEASURED[id][0] * 3) / Math.PI) * overZ((u) => L(0, u));
  return {
    L,
    overAll,
    transverse: overAll((r, u) => (transverseNorm / u) ** 2 * ((m * phi(r, u)) ** 2 + (1 - 2 * u) * slope(r, u) ** 2)),
    longitudinal: overAll((r, u) => L(r, u) ** 2),
    decayConstant,
    width: (1e6 * 4 * Math.PI * (decayConstant / 137.036) ** 2) / (3 * M),
  };
}

const solved = (id, mass) => solveWaveFunction(boundStateOf(id), mass);

describe("a solved wave function", () => {
  test.each([
    [113, 0.2],
    [223, 0.03],
    [333, 0.9],
    [443, 1.4],
    [553, 4.2],
    [100443, 0.8],
    [100443, 2.2],
    [100553, 4.2],
  ])("of %i at m = %f GeV is normalised, and has the measured width", (id, mass) => {
    const { transverse, longitudinal, width } = conditionsOf(id, solved(id, mass));
    expectRelative(transverse, 1, 2e-4);
    expectRelative(longitudinal, 1, 2e-4);
    expectRelative(width, MEASURED[id][1], 2e-4);
  });

  test.each([
    [100443, 443, 1.3],
    [100553, 553, 4.2],
  ])("of %i is orthogonal to that of %i, and has a node", (id, groundId, mass) => {
    const [excited, ground] = [id, groundId].map((state) => conditionsOf(state, solved(state, mass)));
    expect(Math.abs(excited.overAll((r, u) => excited.L(r, u) * ground.L(r, u)))).toBeLessThan(2e-4);
    expect(excited.decayConstant).toBeLessThan(0);
  });

  test("of the ψ(2S) is that of arXiv:1406.2877", () => {
    const { radius2, transverseNorm, longitudinalNorm, node } = solved(100443, 1.4);
    const rounded = [radius2, transverseNorm, longitudinalNorm, node].map((value) => +value.toFixed(4));
    expect(rounded).toEqual([2.9478, 0.7527, 0.7418, -0.5689]);
  });
});

describe.each([
  ["bSat", "KMW"],
  ["bSat", "HMPZ"],
  ["bNonSat", "STU"],
])("the listed wave functions of %s %s", (dipoleModel, dipoleModelParameterSet) => {
  test.each([113, 333, 443, 553])("meet the same conditions for %i, to the digits of their papers", (id) => {
    const { wave } = vertexOf(MESONS[id], modelParameters({ dipoleModel, dipoleModelParameterSet }));
    const { transverse, longitudinal, width } = conditionsOf(id, wave);
    expectRelative(transverse, 1, 0.01);
    expectRelative(longitudinal, 1, 0.01);
    // KMW give the J/ψ's R² with two digits, and the width goes with R⁻³.
    expectRelative(width, MEASURED[id][1], 0.04);
  });
});
