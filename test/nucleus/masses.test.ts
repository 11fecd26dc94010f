import { describe, expect, it } from "vitest";
import { nuclearMass, shellCorrection } from "../../src/nucleus/masses.js";
import { mostAbundantIsobar, nuclideName, tabulatedIsotopes } from "../../src/nucleus/nuclides.js";
import { PROTON_MASS } from "../../src/physics/constants.js";

const neutronSeparation = (Z, A) => 1000 * (nuclearMass(Z, A - 1) + nuclearMass(0, 1) - nuclearMass(Z, A));

describe("nuclear masses", () => {
  it("are those of the bare nuclei", () => {
    expect(nuclearMass(79, 197)).toBeCloseTo(183.4328, 4);
    expect(nuclearMass(1, 2)).toBeCloseTo(1.875613, 6);
    expect(nuclearMass(2, 4)).toBeCloseTo(3.727379, 6);
    expect(nuclearMass(1, 1)).toBe(PROTON_MASS);
    expect(nuclearMass(0, 0)).toBe(0);
  });

  it("give the measured neutron separation energies", () => {
    expect(neutronSeparation(82, 208)).toBeCloseTo(7.368, 2);
    expect(neutronSeparation(8, 16)).toBeCloseTo(15.664, 2);
  });

  it("continue past both ends of the table without a jump", () => {
    for (let Z = 30; Z <= 92; Z++) {
      const isotopes = tabulatedIsotopes(Z);
      const [first, last] = [isotopes[0].nominal, isotopes.at(-1).nominal];
      const pairSeparation = (A) => neutronSeparation(Z, A) + neutronSeparation(Z, A - 1);
      // A closed shell at the edge moves the two-neutron separation energy by up to about 6 MeV.
      expect(Math.abs(pairSeparation(last + 2) - pairSeparation(last))).toBeLessThan(7);
      expect(Math.abs(pairSeparation(first) - pairSeparation(first + 2))).toBeLessThan(7);
    }
  });

  it("show the closed shells against the liquid drop", () => {
    expect(shellCorrection(82, 208)).toBeLessThan(-10);
    expect(shellCorrection(50, 132)).toBeLessThan(-10);
    expect(Math.abs(shellCorrection(48, 110))).toBeLessThan(2);
  });

  it("follow the liquid drop on average, in size, in isospin and from odd to even", () => {
    const natural = Array.from({ length: 180 }, (_, i) => [mostAbundantIsobar(i + 30), i + 30]).filter(([Z]) => Z);
    const meanOf = (f) => natural.reduce((sum, [Z, A]) => sum + f(Z, A), 0) / natural.length;
    const left = shellCorrection;
    const staggering = (Z, A) => (-1) ** (A - Z) * (left(Z, A) - (left(Z, A - 1) + left(Z, A + 1)) / 2);
    // In MeV, of about 1000, 10 and 1.
    expect(Math.abs(meanOf(left))).toBeLessThan(1.5);
    expect(Math.abs(meanOf((Z, A) => left(Z + 1, A) - left(Z - 1, A)))).toBeLessThan(0.4);
    expect(Math.abs(meanOf(staggering))).toBeLessThan(0.15);
  });
});

describe("nuclides", () => {
  it("have names", () => {
    const names = [nuclideName(79, 197), nuclideName(1, 2), nuclideName(1, 1), nuclideName(0, 1), nuclideName(0, 0)];
    expect(names).toEqual(["Au(197)", "H(2)", "p", "n", "gamma"]);
  });

  it("have a most abundant isobar where nature has one", () => {
    expect([2, 12, 56, 110, 238, 5, 8, 220].map(mostAbundantIsobar)).toEqual([
      1,
      6,
      26,
      48,
      92,
      ...Array(3).fill(undefined),
    ]);
  });
});
