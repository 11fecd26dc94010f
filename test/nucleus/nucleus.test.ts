import { describe, expect, test } from "vitest";
import { silentLogger } from "../../src/logger.js";
import { configurationSource } from "../../src/nucleus/configurations.js";
import { resolveNucleus } from "../../src/nucleus/nucleus.js";
import { Density } from "../../src/nucleus/shape.js";
import { expectRelative, midpoint, recordingLogger } from "../support/physics.js";

describe("a nucleus", () => {
  test("that is listed needs no notice", () => {
    const logger = recordingLogger();
    expect(resolveNucleus({ A: 40 }, logger)).toMatchObject({
      Z: 20,
      pdgId: 1000200400,
      shape: { radius: 3.766, w: -0.161 },
    });
    expect(logger.said.notice).toEqual([]);
  });

  test.each([
    [{ A: 12 }, 6],
    [{ A: 238 }, 92],
    [{ A: 129 }, 54],
    [{ A: 40, Z: 18 }, 18],
  ])("%o gets the formula's shape, with a notice", (keys, Z) => {
    const logger = recordingLogger();
    const nucleus = resolveNucleus(keys, logger);
    expect(nucleus).toMatchObject({ Z, shape: { surfaceThickness: 0.54, w: 0 } });
    expect(nucleus.radius).toBeCloseTo(1.19 * keys.A ** (1 / 3) - 1.61 * keys.A ** (-1 / 3), 12);
    expect(logger.said.notice).toEqual([expect.stringContaining("no listed shape")]);
  });

  test("below carbon takes an explicit shape", () => {
    expect(resolveNucleus({ A: 4, nuclearRadius: 1, nuclearSurfaceThickness: 0.3 }, silentLogger)).toMatchObject({
      Z: 2,
      radius: 1,
    });
  });

  test.each([
    [{ A: 7, nuclearRadius: 2 }, /nuclearRadius and nuclearSurfaceThickness/],
    [{ A: 220 }, /give its charge as Z/],
    [{ A: 197, Z: 10 }, /No bound nucleus/],
    [{ A: 8, Z: 4, nuclearRadius: 2, nuclearSurfaceThickness: 0.5 }, /No bound nucleus/],
    [{ A: 1, Z: 2 }, /No bound nucleus/],
    [{ A: 2, nuclearRadius: 2 }, /shape is fixed/],
  ])("%o is refused", (keys, message) => {
    expect(() => resolveNucleus(keys, silentLogger)).toThrow(message);
  });
});

describe.each([2, 16, 40, 197])("the shape of A = %i", (A) => {
  const { shape } = resolveNucleus({ A }, silentLogger);
  const density = new Density(shape);
  const meanRadius2 = midpoint((r) => 4 * Math.PI * r ** 4 * density.at(r), 0, 30, 20_000);

  test("has a thickness of unit area, and a form factor whose slope is its radius", () => {
    const thickness = density.thickness();
    expectRelative(
      midpoint((b) => 2 * Math.PI * b * thickness(b), 0, 25),
      1,
      1e-4,
    );
    expectRelative((6 * (1 - density.formFactor()(0.01))) / 0.01 ** 2, meanRadius2, 1e-3);
  });

  test("gives centred configurations of the right size", () => {
    const count = Math.ceil(30_000 / A);
    const configuration = configurationSource(A, shape, count);
    let transverse2 = 0;
    let offCentre = 0;
    for (let index = 0; index < count; index++) {
      const positions = configuration(index);
      offCentre = Math.max(offCentre, Math.abs(positions.reduce((a, b) => a + b)));
      transverse2 += positions.reduce((sum, value, i) => (i % 3 === 2 ? sum : sum + value * value), 0) / (A * count);
    }
    expect(offCentre).toBeLessThan(1e-10);
    expectRelative(transverse2, (2 / 3) * meanRadius2 * (A === 2 ? 1 : 1 - 1 / A), 0.02);
  });
});

test("no two nucleons lie within the hard core, and a nucleus too small for them is refused", () => {
  const { shape } = resolveNucleus({ A: 197 }, silentLogger);
  const at = configurationSource(197, shape, 1)(0);
  let nearest = Infinity;
  for (let i = 0; i < at.length; i += 3) {
    for (let j = 0; j < i; j += 3)
      nearest = Math.min(nearest, Math.hypot(at[i] - at[j], at[i + 1] - at[j + 1], at[i + 2] - at[j + 2]));
  }
  expect(nearest).toBeGreaterThanOrEqual(0.7);
  expect(nearest).toBeLessThan(0.73);
  expect(() => configurationSource(197, { ...shape, radius: 1, surfaceThickness: 0.1 }, 1)(0)).toThrow(/do not fit/);
});
