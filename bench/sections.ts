import { symlinkSync, writeFileSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import { asArguments, FITTED_GOLD_PHI, GOLD_PHI, LEAD_JPSI, PROTON_JPSI } from "./case.js";
import { medians, report } from "./measure.js";
import { ROOT, runArguments, type Workbench } from "./workbench.js";

const MEMORY_BOUND = Object.freeze({ atMost: 400 });
const SPOTTED_GOLD = Object.freeze({ ...GOLD_PHI, hasSubstructure: true, hotSpots: 6, hotSpotSize: 1.08 });
const CGC_GOLD = Object.freeze({ ...GOLD_PHI, dipoleModel: "bCGC" });

function start(bench: Workbench): void {
  const gold = medians(5, {
    cold: () => bench.coldStart(GOLD_PHI),
    warm: () => bench.run(GOLD_PHI, 1),
    parallel: () => bench.coldStart(GOLD_PHI, 2),
  });
  bench.reportStart("First event, e+Au, cold cache", gold.cold, 16);
  bench.reportStart("First event, e+Au, warm cache", gold.warm, 40);
  report("First event, e+Au, cold cache, two threads", gold.parallel, "s");
  const slow = medians(3, { spots: () => bench.coldStart(SPOTTED_GOLD), cgc: () => bench.coldStart(CGC_GOLD) });
  bench.reportStart("First event, e+Au with six hot spots, cold cache", slow.spots, 6);
  bench.reportStart("First event, e+Au with bCGC, cold cache", slow.cgc, 3);
  const parallel = bench.coldStart(CGC_GOLD, 2);
  report("First event, e+Au with bCGC, two threads over one", slow.cgc / parallel, "times", { atLeast: 1.5 });
  const proton = medians(7, {
    smooth: () => bench.coldStart(PROTON_JPSI),
    spots: () => bench.coldStart({ ...PROTON_JPSI, hasSubstructure: true }),
  });
  report("First event, e+p", proton.smooth, "s", { atMost: 1.5 });
  report("First event, e+p with hot spots, cold cache", proton.spots, "s");
  report("  over smooth e+p", proton.spots / proton.smooth, "times", { atMost: 1.5 });
}

function events(bench: Workbench): void {
  const rates = medians(3, {
    kmw: bench.rateOf(GOLD_PHI, 1e6),
    fitted: bench.rateOf(FITTED_GOLD_PHI, 1e6),
    parallel: bench.rateOf(GOLD_PHI, 1e6, { threads: 2 }),
    crossed: bench.rateOf({ ...GOLD_PHI, beamEffects: "ip6_eau_110x18" }, 6e5),
    tree: bench.rateOf(GOLD_PHI, 4e5, { output: "events.hepmc3.tree.root" }),
    library: () => bench.library("eventsPerSecond"),
  });
  bench.reportRate("HepMC3 text, KMW", rates.kmw, 30);
  bench.reportRate("HepMC3 text, GF26", rates.fitted, 30);
  report("  over the rate with KMW", rates.fitted / rates.kmw, "times", { atLeast: 0.85 });
  bench.reportRate("HepMC3 text with beam effects", rates.crossed, 20);
  bench.reportRate("HepMC3 tree", rates.tree, 10);
  report("HepMC3 text, two threads over one", rates.parallel / rates.kmw, "times", { atLeast: 1.7 });
  report("Events in the library", rates.library, "events/s");
  report("Breakup of one gold nucleus", bench.library("breakupMicroseconds"), "µs", { atMost: 100 });
}

function upc(bench: Workbench): void {
  const full = { ...LEAD_JPSI, enableForwardNeutrons: true, enableInterference: true };
  const starts = medians(3, { plain: () => bench.coldStart(LEAD_JPSI), full: () => bench.coldStart(full) });
  report("First event, Pb+Pb, cold cache", starts.plain, "s", { atMost: 8 });
  report("The same with neutrons and interference", starts.full, "s");
  report("  over that without", starts.full / starts.plain, "times", { atMost: 1.5 });
  // One long run of each, since the first events also fill the tables of the nuclei's decay.
  const [any, rare] = ["any", "1n1n"].map((neutronClass) => bench.rateOf({ ...full, neutronClass }, 3e5)());
  bench.reportRate("HepMC3 text, Pb+Pb with neutrons and interference", any, 3);
  report("The same in the class 1n1n", rare, "events/s");
  report("  slower than any class", any / rare, "times", { atMost: 3 });
}

/** Both muons in ALICE's forward arm. */
function cuts(bench: Workbench): void {
  const keys = { ...LEAD_JPSI, daughterEtaMin: -4, daughterEtaMax: -2.5 };
  const rate = bench.rateOf(keys, 1e5)();
  const { seconds, stdout } = bench.sartre(["xsec", ...asArguments(keys), "--threads", "1", "--json"]);
  report("Cross section after forward cuts, Pb+Pb, warm cache", seconds, "s", { atMost: 5 });
  report("  its error", 100 * JSON.parse(stdout).crossSectionError, "%", { atMost: 0.5 });
  report("HepMC3 text after those cuts", rate, "events/s");
}

/** All on two threads. The text goes to the null device, so that the benchmark needs no 12 GB of disk. */
function memory(bench: Workbench): void {
  const measure = (keys: object, count: number, output: string): { seconds: number; megabytes: number } =>
    bench.withMemory(runArguments(keys, count, { threads: 2, output }));
  symlinkSync(devNull, join(bench.folder, "null.hepmc3"));
  for (const [name, keys] of Object.entries({ "six hot spots": SPOTTED_GOLD, bCGC: CGC_GOLD, bSat: GOLD_PHI })) {
    bench.remove("cache");
    report(`Peak memory, cold start with ${name}`, measure(keys, 1, "null.hepmc3").megabytes, "MB", MEMORY_BOUND);
  }
  const [small, large] = [1e6, 1e7].map((count) => measure(GOLD_PHI, count, "null.hepmc3"));
  report("Peak memory, HepMC3 text, 1 million events", small.megabytes, "MB");
  report("Peak memory, HepMC3 text, 10 million events", large.megabytes, "MB", MEMORY_BOUND);
  report("Time for 10 million events over 1 million", large.seconds / small.seconds, "times", { atMost: 10.5 });
  const [few, many] = [5e5, 2e6].map((count) => measure(GOLD_PHI, count, "long.hepmc3.tree.root"));
  bench.remove("long.hepmc3.tree.root");
  report("Peak memory, HepMC3 tree, 500,000 events", few.megabytes, "MB");
  report("Peak memory, HepMC3 tree, 2 million events", many.megabytes, "MB", MEMORY_BOUND);
}

function fit(bench: Workbench): void {
  bench.remove("cache");
  const args = ["fit", "--start", join(ROOT, "scripts", "gf26-start.json"), "--threads", "2", "-o", "fitted.json"];
  const { seconds, megabytes } = bench.withMemory(args);
  report("The fit of GF26, cold cache, two threads", seconds, "s", { atMost: 120 });
  report("  its peak memory", megabytes, "MB", MEMORY_BOUND);
}

function tables(bench: Workbench): void {
  // The settings of the original's example for its table generator.
  const ranges = { Q2min: 0.01, Q2max: 20, Wmin: 10, Wmax: 380, tmin: -0.5, tmax: 0 };
  const bins = { Q2bins: 20, W2bins: 20, tbins: 50 };
  const keys = { A: 197, modesToCalculate: 2, numberOfConfigurations: 100, ...ranges, ...bins };
  writeFileSync(join(bench.folder, "tables.txt"), asArguments(keys).join("\n"));
  bench.remove("cache");
  const generate = (...args: string[]): number =>
    bench.sartre(["table", "generate", ...args, "--threads", "2"]).seconds;
  report("Gold tables of 20,000 bins, cold cache, two threads", generate("tables.txt", "-o", "one"), "s", {
    atMost: 10,
  });
  report("Standard set of tables, two threads", generate("--standard-set", "-o", "standard"), "s", { atMost: 120 });
}

export const SECTIONS = Object.freeze({ start, events, upc, cuts, memory, fit, tables });

/** Those that compare with the peer. */
export const PEER_SECTIONS: readonly string[] = ["start", "events", "upc"];
