// npm run bench [-- PATH_OF_E_STARLIGHT]
import { accessSync, constants, symlinkSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, devNull } from "node:os";
import { join, resolve } from "node:path";
import { asArguments, GOLD_PHI } from "./case.js";
import { median, threadScaling, Workbench } from "./measure.js";
import { type PeerTiming, timePeer } from "./peer.js";

const REPEATS = 5;
const WRITTEN_EVENTS = 2e6;

type Target = { readonly atMost: number } | { readonly atLeast: number };

function report(name: string, value: number, unit: string, target?: Target): number {
  const figure = `${Number(value.toPrecision(3)).toLocaleString("en")} ${unit}`;
  let verdict = "";
  if (target) {
    const [sign, bound, isMet] =
      "atMost" in target
        ? ["≤", target.atMost, value <= target.atMost]
        : ["≥", target.atLeast, value >= target.atLeast];
    verdict = `${isMet ? "meets" : "MISSES"} ${sign} ${bound.toLocaleString("en")}`;
  }
  console.log(`${name.padEnd(56)}${figure.padEnd(22)}${verdict}`.trimEnd());
  return value;
}

function firstEvent(
  bench: Workbench,
  keys: object,
  cache: "cold" | "warm",
  threads: number,
  repeats = REPEATS,
): number {
  return median(repeats, () => {
    if (cache === "cold") bench.remove("cache");
    return bench.sartre([
      "run",
      ...asArguments(keys),
      "numberOfEvents=1",
      "--threads",
      `${threads}`,
      "-o",
      "first.hepmc3",
    ]);
  });
}

const goldRun = (events: number, threads: number, output: string): string[] => [
  "run",
  ...asArguments({ ...GOLD_PHI, numberOfEvents: events }),
  ...["--threads", `${threads}`, "-o", output],
];

/** Into a real file, less the time to the first event. */
function writingSeconds(bench: Workbench, threads: number, startSeconds: number): number {
  const seconds = bench.sartre(goldRun(WRITTEN_EVENTS, threads, "many.hepmc3"));
  bench.remove("many.hepmc3");
  return seconds - startSeconds;
}

function benchGold(bench: Workbench, peer: PeerTiming | undefined): void {
  const kernel = threadScaling(REPEATS, (threads) => {
    bench.remove("cache");
    return bench.library("kernelSeconds", `${threads}`);
  });
  report("Gold kernel, one thread", kernel.seconds, "s");
  report("Gold kernel, two threads over one", kernel.gain, "times", { atLeast: 1.7 });
  report("First event, e+Au, cold cache, two threads", firstEvent(bench, GOLD_PHI, "cold", 2), "s", { atMost: 6 });
  const cold = report("First event, e+Au, cold cache, one thread", firstEvent(bench, GOLD_PHI, "cold", 1), "s", {
    atMost: 6,
  });
  const warm = report("First event, e+Au, warm cache", firstEvent(bench, GOLD_PHI, "warm", 1), "s", { atMost: 1 });
  report(
    "Library, one thread",
    median(REPEATS, () => bench.library("eventsPerSecond")),
    "events/s",
    { atLeast: 600_000 },
  );
  const writing = threadScaling(REPEATS, (threads) => writingSeconds(bench, threads, warm));
  const rate = report("HepMC3 file, one thread", WRITTEN_EVENTS / writing.seconds, "events/s");
  report("HepMC3 file, two threads over one", writing.gain, "times", { atLeast: 1.7 });
  if (!peer) return;
  report("Peer: first event", peer.firstEventSeconds, "s");
  report("Peer: HepMC3 file", peer.eventsPerSecond, "events/s");
  report("First event sooner than the peer, cold cache", peer.firstEventSeconds / cold, "times", { atLeast: 4 });
  report("First event sooner than the peer, warm cache", peer.firstEventSeconds / warm, "times", { atLeast: 20 });
  report("HepMC3 rate over the peer's", rate / peer.eventsPerSecond, "times", { atLeast: 15 });
}

/** The text goes to the null device, so that the benchmark needs no 12 GB of disk. */
function benchScaling(bench: Workbench): void {
  symlinkSync(devNull, join(bench.folder, "null.hepmc3"));
  const [small, large] = [1e6, 1e7].map((events) => bench.sartreWithMemory(goldRun(events, 2, "null.hepmc3")));
  report("Time for 10 million events over 1 million", large.seconds / small.seconds, "times", { atMost: 10.5 });
  report("Peak memory, 1 million events, two threads", small.megabytes, "MB");
  report("Peak memory, 10 million events, two threads", large.megabytes, "MB", { atMost: 400 });
}

function benchOtherPhysics(bench: Workbench): void {
  report("Breakup of one gold nucleus", bench.library("breakupMicroseconds"), "µs", { atMost: 100 });
  report("First event, e+p", firstEvent(bench, { eBeamEnergy: 18, hBeamEnergy: 275 }, "cold", 2), "s", { atMost: 1.5 });
  const lead = { UPC: true, UPCA: 208, A: 208, eBeamEnergy: 2510, hBeamEnergy: 2510 };
  report("First event, Pb+Pb, cold cache", firstEvent(bench, lead, "cold", 2), "s", { atMost: 8 });
  report(
    "First event, e+Au with bCGC, cold cache",
    firstEvent(bench, { ...GOLD_PHI, dipoleModel: "bCGC" }, "cold", 2, 1),
    "s",
    { atMost: 40 },
  );
}

function benchTables(bench: Workbench): void {
  // The settings of the original's example for its table generator.
  const ranges = { Q2min: 0.01, Q2max: 20, Wmin: 10, Wmax: 380, tmin: -0.5, tmax: 0 };
  const keys = {
    A: 197,
    modesToCalculate: 2,
    numberOfConfigurations: 100,
    ...ranges,
    Q2bins: 20,
    W2bins: 20,
    tbins: 50,
  };
  writeFileSync(join(bench.folder, "tables.txt"), asArguments(keys).join("\n"));
  bench.remove("cache");
  report(
    "Gold tables of 20,000 bins, cold cache",
    bench.sartre(["table", "generate", "tables.txt", "-o", "example"]),
    "s",
    { atMost: 10 },
  );
  report(
    "Standard set of tables, cold cache",
    bench.sartre(["table", "generate", "--standard-set", "-o", "standard"]),
    "s",
    { atMost: 120 },
  );
}

const peerBinary = process.argv[2] && resolve(process.env.INIT_CWD ?? ".", process.argv[2]);
if (peerBinary) accessSync(peerBinary, constants.X_OK);
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}\n`);
const bench = new Workbench();
try {
  benchGold(bench, peerBinary ? timePeer(peerBinary, bench.folder) : undefined);
  benchScaling(bench);
  benchOtherPhysics(bench);
  benchTables(bench);
} finally {
  bench.remove(".");
}
