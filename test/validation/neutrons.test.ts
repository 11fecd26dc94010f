import { expect, test } from "vitest";
import { generateDissociation } from "../../validation/neutrons.js";

// Each lies within twice the error of the measurement.
test("generated passages have the measured cross sections for dissociation", () => {
  const lead = generateDissociation(208, 2760, 10_000);
  expect(Math.abs(lead.single - 187.4)).toBeLessThan(2 * 13.2);
  expect(Math.abs(lead.mutual - 5.7)).toBeLessThan(2 * 0.4);
  expect(Math.abs(generateDissociation(197, 130, 10_000).mutual - 3.67)).toBeLessThan(2 * 0.26);
  const { byNeutrons } = generateDissociation(208, 5020, 20_000);
  expect(Math.abs(byNeutrons[1] - 108.4)).toBeLessThan(2 * 3.9);
  expect(Math.abs(byNeutrons[2] - 25)).toBeLessThan(2 * 1.3);
});
