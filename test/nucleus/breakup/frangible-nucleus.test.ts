import { describe, expect, it } from "vitest";
import { SartreError } from "../../../src/errors.js";
import { FrangibleNucleus } from "../../../src/nucleus/breakup/frangible-nucleus.js";

const gold = (seed) => new FrangibleNucleus({ A: 197, Z: 79, seed });

describe("FrangibleNucleus", () => {
  it("repeats its decays for the same seed only, and never the one before", () => {
    const nucleus = gold(1);
    const first = nucleus.breakup(0.1);
    expect(gold(1).breakup(0.1)).toEqual(first);
    expect(gold(2).breakup(0.1)).not.toEqual(first);
    expect(nucleus.breakup(0.1)).not.toEqual(first);
  });

  it("gives the same n-th decay whatever the earlier excitations were", () => {
    const [one, other] = [gold(1), gold(1)];
    one.breakup(0.01);
    other.breakup(1);
    expect(one.breakup(0.2)).toEqual(other.breakup(0.2));
  });

  it.each([undefined, 0])("draws a fresh seed for %s, which repeats the decays", (seed) => {
    const nucleus = gold(seed);
    expect(nucleus.seed).not.toBe(gold(seed).seed);
    expect(gold(nucleus.seed).breakup(0.1)).toEqual(nucleus.breakup(0.1));
  });

  it.each([
    [undefined, /takes an object/],
    [{ A: 1, Z: 1 }, /^A .* from 2 to 300, not 1/],
    [{ A: 12.5, Z: 6 }, /^A .* not 12.5/],
    [{ A: "12", Z: 6 }, /not the text "12"/],
    [{ A: 197 }, /^Z .* not undefined/],
    [{ A: 79, Z: 197 }, /^Z .* from 1 to 78, not 197/],
    [{ A: 197, Z: 7 }, /No nucleus is known with A = 197 and Z = 7/],
    [{ A: 197, Z: 79, seed: -1 }, /^seed/],
    [{ A: 197, Z: 79, sead: 1 }, /no option "sead"/],
  ])("refuses %j", (options, message) => {
    expect(() => new FrangibleNucleus(options)).toThrow(SartreError);
    expect(() => new FrangibleNucleus(options)).toThrow(message);
  });

  it.each([-1e-9, NaN, Infinity, 2e4, "0.1", undefined, null])("refuses the excitation %s", (excitation) => {
    expect(() => gold(1).breakup(excitation)).toThrow(SartreError);
    expect(() => gold(1).breakup(excitation)).toThrow(/excitation energy must be a number from 0 to 10000 GeV/);
  });
});
