import { describe, expect, test } from "vitest";
import { generator, imbalance, largest, sample } from "../support/physics.js";

const collisions = {
  electron: { Q2min: 2, Q2max: 3, Wmin: 40, Wmax: 60 },
  UPC: { UPC: true, UPCA: 1, eBeamEnergy: 1000, hBeamEnergy: 1000, Wmin: 100, Wmax: 150 },
};

describe.each(["bSat", "bNonSat", "bCGC"])("%s", (dipoleModel) => {
  describe.each(Object.keys(collisions))("with %s", (collision) => {
    test.each([22, 113, 333, 443, 553])(
      "makes meson %i on a proton, a light and a heavy nucleus",
      async (vectorMesonId) => {
        const totals = [];
        for (const A of [1, 12, 238]) {
          const sartre = await generator({
            ...collisions[collision],
            dipoleModel,
            vectorMesonId,
            A,
            numberOfConfigurations: 4,
            tmin: -0.5,
          });
          const events = sample(sartre, 100);
          expect(largest(events, imbalance)).toBeLessThan(1e-8);
          expect(largest(events, ({ t, particles }) => particles[5].p.m2 - t)).toBeLessThan(1e-8);
          expect(
            events.every(
              (event) => event.particles[4].pdgId === vectorMesonId && !JSON.stringify(event).includes("null"),
            ),
          ).toBe(true);
          expect(sartre.crossSections().incoherent > 0).toBe(A > 1);
          totals.push(sartre.totalCrossSection());
        }
        expect(totals).toEqual(totals.toSorted((a, b) => a - b));
      },
    );
  });
});
