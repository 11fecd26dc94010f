import { describe, expect, it } from "vitest";
import { referenceRows } from "../../support/reference.js";
import { seeded, yieldsOf } from "./yields.js";

describe("yields against Gemini++", () => {
  it.each(referenceRows("breakup.csv"))("A = $A at $Ex_MeV MeV", (want) => {
    const got = yieldsOf(seeded(want.Z, want.A), want.Ex_MeV, 1000);
    const expectWithin = (key, allowed) => expect(Math.abs(got[key] - want[key]), key).toBeLessThanOrEqual(allowed);
    expectWithin("n", Math.max(0.3, (want.A >= 63 ? 0.1 : 0.2) * want.n));
    for (const key of ["p", "d", "t", "he3", "alpha"]) expectWithin(key, Math.max(0.45, 0.3 * want[key]));
    expectWithin("heaviest_A", 0.15 * want.heaviest_A);
    if (want.A >= 197) expectWithin("fission_prob", 0.07);
    for (const key of ["n", "p", "alpha"].filter((species) => want[species] > 0.1)) {
      const share = key === "alpha" && want.A < 40 ? 0.35 : 0.15;
      expectWithin(`${key}_kinetic_MeV`, share * want[`${key}_kinetic_MeV`]);
    }
  });
});
