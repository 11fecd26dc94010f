import { describe, expect, test } from "vitest";
import { HotSpotMean } from "../../src/dipole/hot-spots.js";
import { CrossSection, silentLogger } from "../../src/index.js";
import { RandomStream } from "../../src/numerics/random.js";
import { expectRelative, recordingLogger } from "../support/physics.js";

const RADII = Float64Array.of(0.1, 2, 5);

function meanAt(hotSpots, kappa) {
  const amplitudes = new Float64Array(RADII.length);
  new HotSpotMean(hotSpots, RADII).fill(kappa, amplitudes);
  return amplitudes;
}

describe.each([
  { count: 3, spread: 3.3, size: 0.7, fluctuation: 0.5 },
  { count: 6, spread: 3.4, size: 1.1, fluctuation: 1.2 },
  { count: 1, spread: 0.5, size: 4, fluctuation: 0 },
])("the mean of a proton of %o", (hotSpots) => {
  const { count, spread, size, fluctuation } = hotSpots;

  test("is the Gaussian thickness for a weak dipole", () => {
    const slope = spread + size;
    for (const [i, b] of RADII.entries())
      expectRelative(
        meanAt(hotSpots, 1e-6)[i],
        (1e-6 * Math.exp((-b * b) / (2 * slope))) / (2 * Math.PI * slope),
        1e-4,
      );
  });

  test.each([10, 300, 1e5])("is that of drawn protons at κ = %f", (kappa) => {
    const random = new RandomStream(11);
    const gaussian = () => Math.sqrt(-2 * Math.log(1 - random.uniform())) * Math.cos(2 * Math.PI * random.uniform());
    const protons = 40_000;
    for (const [i, b] of RADII.entries()) {
      let [sum, squares] = [0, 0];
      for (let n = 0; n < protons; n++) {
        let thickness = 0;
        for (let spot = 0; spot < count; spot++) {
          const distance2 = (b - Math.sqrt(spread) * gaussian()) ** 2 + spread * gaussian() ** 2;
          const exponent = fluctuation * gaussian() - fluctuation ** 2 / 2 - distance2 / (2 * size);
          thickness += Math.exp(exponent) / (2 * Math.PI * size * count);
        }
        const amplitude = -Math.expm1(-kappa * thickness);
        sum += amplitude / protons;
        squares += amplitude ** 2 / protons;
      }
      const error = Math.sqrt(Math.max(0, squares - sum * sum) / protons);
      expect(Math.abs(meanAt(hotSpots, kappa)[i] - sum)).toBeLessThan(4 * error + 1e-4 * sum);
    }
  });
});

describe("dσ/dt with hot spots", () => {
  const at = (keys, t) =>
    new CrossSection({ hasSubstructure: true, ...keys }, { logger: silentLogger }).at({
      Q2: 2,
      W: 90,
      t,
      polarization: "transverse",
    });

  test.each([-0.02, -0.5, -2])("has the exact ratio of variance to mean of the linear model at t = %f", (t) => {
    const { meanA, varianceA } = at(
      { dipoleModel: "bNonSat", hotSpots: 4, hotSpotSpread: 2, hotSpotFluctuation: 0.6 },
      t,
    );
    expectRelative(varianceA / meanA ** 2, (Math.exp(0.36 - 2 * t) - 1) / 4, 0.015);
  });

  test("takes both λ in the forward direction", () => {
    const { xpom, lambdaReal, lambdaSkew } = at({}, -1.5);
    const W = Math.sqrt((3.0969 ** 2 + 2) / xpom - 2 + 0.93827 ** 2);
    const forward = new CrossSection({ hasSubstructure: true }).at({ Q2: 2, W, t: 0, polarization: "transverse" });
    expect(lambdaReal).toBeCloseTo(forward.lambdaReal, 6);
    expect(lambdaSkew).toBeCloseTo(forward.lambdaSkew, 6);
  });

  test("scales the proton's dissociation with its largest mass, but neither the variance nor a nucleus", () => {
    const [all, light] = [10, 5].map((maxDissociationMass) => at({ maxDissociationMass }, -1));
    expectRelative(light.incoherent / all.incoherent, 0.728, 1e-3);
    expect(light.varianceA).toBe(all.varianceA);
    const nucleus = { A: 4, numberOfConfigurations: 64 };
    expect(at({ ...nucleus, maxDissociationMass: 5 }, -1)).toEqual(at(nucleus, -1));
  });

  test("is refused for bCGC, and keys without effect get a notice", () => {
    expect(() => at({ dipoleModel: "bCGC" }, -1)).toThrow(/hasSubstructure.*dipoleModel = bCGC/);
    const logger = recordingLogger();
    new CrossSection({ hotSpotSize: 1 }, { logger });
    expect(logger.said.notice).toEqual([expect.stringMatching(/hasSubstructure.*hotSpotSize/)]);
  });
});
