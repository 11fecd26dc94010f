import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { eicSmearLayout } from "../../src/formats/eic-smear.js";
import { hepmc3Layout } from "../../src/formats/hepmc3.js";
import { lheLayout } from "../../src/formats/lhe.js";
import { joinShards } from "../../src/formats/shards.js";
import { defaultValues } from "../../src/settings/declaration.js";

const range = { min: 0.1, max: 1 / 3 };

function shard(firstEvent, eventCount, settings = {}, facts = {}) {
  const info = {
    settings: { ...defaultValues(), seed: 5, numberOfEvents: eventCount, ...settings },
    crossSections: { total: 3, coherent: 2, incoherent: 1, transverse: 2.5, longitudinal: 0.5 },
    limits: { t: range, Q2: range, W: range, xpom: range },
    amplitudeSource: "computed",
    crossSectionError: 0.002,
    directions: [{ emitter: "p", target: "Pb-208", total: 3 }],
    shareAboveFitRange: 0.25,
    version: "1.0.0",
    firstEvent,
    eventCount,
    ...facts,
  };
  return { path: `from-${firstEvent}`, info };
}

it.each([
  ["HepMC3", hepmc3Layout],
  ["eic-smear", eicSmearLayout],
  ["Les Houches", lheLayout],
])("the head of a %s file reads back, whatever the user's text", (_, layout) => {
  const pieces = fc.constantFrom(
    "\\",
    "|",
    "\n",
    "\r",
    '"',
    "#",
    " ",
    "é",
    "\u2028",
    "\nE 1 2 3",
    "A sartre_run {}",
    "<event>",
    "&",
  );
  const lineCount = (info) => layout.head(info).split("\n").length;
  const readsBack = (userString) => {
    const { info } = shard(10, 20, { userString, Q2min: 1e-7 });
    expect(layout.readHead(layout.head(info).split("\n"))).toEqual(info);
    expect(lineCount(info)).toBe(lineCount(shard(10, 20, { userString: "x", Q2min: 1 }).info));
  };
  fc.assert(fc.property(fc.string({ unit: pieces, minLength: 1 }), readsBack), { seed: 1, numRuns: 200 });
});

describe("joinShards", () => {
  it("orders the shards, adds up the events and keeps the cross section", () => {
    const { shards, info } = joinShards([shard(100, 5), shard(0, 20), shard(500, 0), shard(20, 80)]);
    expect(shards.map(({ path }) => path)).toEqual(["from-0", "from-20", "from-100", "from-500"]);
    expect(info).toEqual(shard(0, 105).info);
  });

  it("ignores keys that do not affect the events", () => {
    const other = shard(10, 10, { verbose: true, rootfile: "b.root", userString: "second" });
    expect(joinShards([shard(0, 10), other]).info).toEqual(shard(0, 20).info);
  });

  it("takes the same parameters under two file names", () => {
    const fitted = (first, parameterFile) => shard(first, 10, { parameterFile }, { modelParameters: { B: 4 } });
    expect(joinShards([fitted(0, "a.json"), fitted(10, "b.json")]).info.eventCount).toBe(20);
  });

  it("numbers the events of several seeds anew, records them, and adds up the luminosity", () => {
    const part = (seed, first, count) => shard(first, count, { seed, luminosity: count / 4 });
    const { info } = joinShards([part(9, 5, 3), part(7, 4, 2), part(9, 0, 5)]);
    expect(info).toMatchObject({ firstEvent: 0, eventCount: 10, settings: { seed: 0, luminosity: 2.5 } });
    expect(info.seeds).toEqual([
      { seed: 7, firstEvent: 4, eventCount: 2 },
      { seed: 9, firstEvent: 0, eventCount: 8 },
    ]);
    const merged = { path: "merged", info };
    expect(joinShards([merged, part(8, 0, 1), part(9, 8, 1)]).info.seeds.map(({ seed }) => seed)).toEqual([7, 9, 8, 9]);
    expect(() => joinShards([merged, part(9, 7, 5)])).toThrow(/both hold events 7 to 7 of seed 9/);
    expect(() => joinShards([merged, merged])).toThrow(/overlap/);
  });

  it("refuses more events than a file can number", () => {
    expect(joinShards([shard(0, 2 ** 30), shard(0, 2 ** 30, { seed: 6 })]).info.eventCount).toBe(2 ** 31);
    expect(() => joinShards([shard(0, 2 ** 30), shard(0, 2 ** 30 + 1, { seed: 6 })])).toThrow(/one file can number/);
  });

  it.each([
    [shard(12, 5), /gap between from-0 and from-12: events 10 to 11 are missing/],
    [shard(8, 5), /overlap: both hold events 8 to 9/],
    [shard(0, 10), /overlap: both hold events 0 to 9/],
    [shard(10, 5, { seed: 6, Q2min: 1 }), /differ in Q2min \(unset and 1\)$/],
    [shard(10, 5, {}, { version: "1.1.0" }), /version of Sartre \(1.0.0 and 1.1.0\)/],
    [shard(10, 5, {}, { modelParameters: { B: 4 } }), /parameter B \(unset and 4\)/],
    [shard(10, 5, {}, { amplitudeSource: "tables" }), /amplitudes \(computed and tables\)/],
    [shard(10, 5, {}, { crossSections: { total: 3.001 } }), /cross section \(3 and 3.001 nb\)/],
  ])("refuses a shard that does not fit (%#)", (second, message) => {
    expect(() => joinShards([shard(0, 10), second])).toThrow(message);
  });
});
