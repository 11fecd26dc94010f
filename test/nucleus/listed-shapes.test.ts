import { expect, test } from "vitest";
import { silentLogger } from "../../src/logger.js";
import { DEFORMED_SHAPES, LIGHT_SHAPES, SPHERICAL_SHAPES } from "../../src/nucleus/listed-shapes.js";
import { resolveNucleus } from "../../src/nucleus/nucleus.js";
import { Density } from "../../src/nucleus/shape.js";
import { expectRelative, midpoint } from "../support/physics.js";
import { referenceRows } from "../support/reference.js";
import { densityMoment } from "./support.js";

/** A, Z and the rms charge radius in fm: Angeli and Marinova, At. Data Nucl. Data Tables 99 (2013) 69. */
const MEASURED = [
  [2, 1, 2.1421],
  [3, 1, 1.7591],
  [3, 2, 1.9661],
  [4, 2, 1.6755],
  [6, 3, 2.589],
  [7, 3, 2.444],
  [9, 4, 2.519],
  [10, 5, 2.4277],
  [11, 5, 2.406],
  [12, 6, 2.4702],
  [16, 8, 2.6991],
  [20, 10, 3.0055],
  [27, 13, 3.061],
  [40, 18, 3.4274],
  [40, 20, 3.4776],
  [56, 26, 3.7377],
  [63, 29, 3.8823],
  [90, 40, 4.2694],
  [96, 40, 4.3512],
  [96, 44, 4.3908],
  [110, 48, 4.5765],
  [129, 54, 4.7775],
  [154, 62, 5.1053],
  [197, 79, 5.4371],
  [208, 82, 5.5012],
  [238, 92, 5.8571],
];

const measuredRadius = (A, Z) => MEASURED.find((row) => row[0] === A && row[1] === Z)[2];
const shapeOf = (keys) => resolveNucleus(keys, silentLogger).shape;
const rmsRadius = (keys) => Math.sqrt(densityMoment(shapeOf(keys), 2, 0));

test.each(SPHERICAL_SHAPES)("A = %i, which means Z = %i, has its measured radius within 2.5%", (A, Z) => {
  expectRelative(rmsRadius({ A }), measuredRadius(A, Z), 0.025);
});

test.each(DEFORMED_SHAPES)("deformed A = %i with Z = %i has its measured radius within 2.5%", (A, Z) => {
  expectRelative(rmsRadius({ A, Z, nuclearDeformation: true }), measuredRadius(A, Z), 0.025);
});

test.each(LIGHT_SHAPES)("the form factor of A = %i with Z = %i gives its measured radius", (A, Z) => {
  const formFactor = new Density(shapeOf({ A, Z })).formFactor();
  expectRelative(Math.sqrt(6 * (1 - formFactor(0.01))) / 0.01, measuredRadius(A, Z), 5e-4);
});

test.each([
  [12, 6],
  [40, 18],
  [56, 26],
  [129, 54],
  [238, 92],
])("the formula gives A = %i with Z = %i its measured radius within 5%", (A, Z) => {
  expectRelative(rmsRadius({ A, Z }), measuredRadius(A, Z), 0.05);
});

test("Hulthén's deuteron, with the proton's own charge radius, has the measured radius within 3%", () => {
  const density = new Density(shapeOf({ A: 2 }));
  const points2 = midpoint((r) => 4 * Math.PI * r ** 4 * density.at(r), 0, 20);
  expectRelative(Math.sqrt(points2 + 0.71), measuredRadius(2, 1), 0.03);
});

test("the moments of every listed Woods–Saxon density are those of a separate calculation", () => {
  const rows = referenceRows("shapes.csv");
  expect(rows).toHaveLength(SPHERICAL_SHAPES.length + DEFORMED_SHAPES.length);
  for (const { A, Z, nuclearDeformation, ...want } of rows) {
    const shape = shapeOf({ A, Z, nuclearDeformation });
    const rms = Math.sqrt(densityMoment(shape, 2, 0));
    for (const n of [2, 4, 6]) expectRelative(densityMoment(shape, n, 0) ** (1 / n), want[`r${n}`], 2e-5, `A = ${A}`);
    for (const l of [2, 3, 4]) expect(densityMoment(shape, l, l) / rms ** l, `A = ${A}`).toBeCloseTo(want[`p${l}`], 4);
  }
});
