import { beforeEach, describe, expect, test, vi } from "vitest";
import { expectRelative, generator } from "../../support/physics.js";
import { hasOriginal, originalDir } from "../../support/shared.js";
import { beams, COHERENT, LEAD, noticesOf } from "./support.js";

describe.skipIf(!hasOriginal)("with the original's UPC tables", () => {
  const STU = { dipoleModelParameterSet: "STU", ...COHERENT };
  beforeEach(() => void vi.stubEnv("SARTRE_DIR", originalDir));

  test("each direction of p + Pb reads those of its own target", async () => {
    const totalOf = async (keys) => (await generator({ ...STU, ...keys })).totalCrossSection();
    const both = { ...beams(208, 1, 2510), UPCDirections: "both" };
    expect(await noticesOf({ ...STU, ...both })).toContain("Amplitudes are read from the tables");
    expectRelative(
      await totalOf(both),
      (await totalOf(beams(208, 1, 2510))) + (await totalOf(beams(1, 208, 2510))),
      1e-9,
    );
  });

  test("their range in x_P is named as a cut on the rapidity", async () => {
    expect(await noticesOf({ ...STU, ...LEAD })).toMatch(/The tables' largest x_P cuts .* at y > 3.48 /);
  });

  test("interference computes its amplitudes", async () => {
    expect(await noticesOf({ ...STU, ...LEAD, enableInterference: true })).toMatch(
      /tables are not used.*Amplitudes are computed/s,
    );
  });
});
