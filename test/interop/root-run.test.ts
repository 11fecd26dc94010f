import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { nucleonNumbers } from "../../src/physics/particles.js";
import { scratchFolder } from "../formats/root/support.js";
import { hasOriginal, originalDir, projectRoot } from "../support/shared.js";
import { pythonJson } from "./python.js";
import { eventsSeenByMacro, hadd } from "./root.js";

const scratch = scratchFolder();
const GOLD = ["A=197", "eBeamEnergy=20", "hBeamEnergy=100", "Q2min=1", "Q2max=20", "userInt=13", "seed=5"];

const sartre = (...args) =>
  execFileSync(process.execPath, [join(projectRoot, "dist", "cli", "sartre.js"), ...args], {
    encoding: "utf8",
    stdio: "pipe",
  });

function run(name, ...args) {
  const summary = JSON.parse(sartre("run", ...args, "--json", "-o", scratch(name)));
  return { path: scratch(name), summary };
}

const sum = (...vectors) => [0, 1, 2, 3].map((i) => vectors.reduce((total, vector) => total + vector[i], 0));
const times = (factor, vector) => vector.map((component) => factor * component);
const square = ([px, py, pz, E]) => E * E - px * px - py * py - pz * pz;
const distance = (a, b) => Math.max(...a.map((component, i) => Math.abs(component - b[i])));

/** The largest misfit of the relations that give each branch and leaf its meaning. */
function worstMisfit(rows) {
  const misfits = rows.flatMap(({ event, eIn, pIn, vm, eOut, pOut, gamma, vmDaughter1, vmDaughter2 }) => {
    const [t, Q2, x, s, y, W] = event;
    return [
      distance(eIn, sum(eOut, gamma)),
      distance(sum(gamma, pIn), sum(vm, pOut)),
      distance(vm, sum(vmDaughter1, vmDaughter2)),
      square(sum(pOut, times(-1, pIn))) - t,
      square(gamma) / -Q2 - 1,
      square(sum(gamma, pIn)) / W ** 2 - 1,
      square(sum(eIn, pIn)) / s - 1,
      Q2 / (x * y * (s - square(pIn))) - 1,
    ];
  });
  return misfits.reduce((worst, misfit) => Math.max(worst, Math.abs(misfit)), 0);
}

/** Incoherent events have the larger |t|, and longitudinal photons the larger Q². */
function expectFlagsAsInTheOriginal(rows) {
  const mean = (leaf, flag, value) => {
    const chosen = rows.filter(({ event }) => event[flag] === value);
    return chosen.reduce((total, { event }) => total + Math.abs(event[leaf]), 0) / chosen.length;
  };
  expect(mean(0, 9, 1)).toBeGreaterThan(5 * mean(0, 9, 0));
  expect(mean(1, 8, 1)).toBeGreaterThan(1.2 * mean(1, 8, 0));
}

it.skipIf(!hasOriginal)("finds these relations in the original's example", () => {
  const rows = eventsSeenByMacro(join(originalDir, "example-events.root"));
  expect(worstMisfit(rows)).toBeLessThan(1e-4);
  expectFlagsAsInTheOriginal(rows);
});

it("writes a run with the same relations, in which the breakup products make up the nucleus", () => {
  const { path, summary } = run("gold.root", ...GOLD, "enableNuclearBreakup=true", "numberOfEvents=2500");
  const rows = eventsSeenByMacro(path);
  expect(rows.map(({ event }) => event[7])).toEqual(Array.from({ length: 2500 }, (_, n) => n));
  expect(worstMisfit(rows)).toBeLessThan(1e-6);
  expectFlagsAsInTheOriginal(rows);
  for (const { event, pIn, pOut, protons, neutrons, nuclearRemnants, photons } of rows) {
    const products = [...protons, ...neutrons, ...nuclearRemnants, ...photons];
    if (event[9] === 0) {
      expect(products).toEqual([]);
      continue;
    }
    const whole = products.map(([id, ...p]) => times(nucleonNumbers(id)?.A ?? 1, p));
    expect(products.reduce((total, [id]) => total + (nucleonNumbers(id)?.Z ?? 0), 0)).toBe(79);
    expect(sum(...whole)[0]).toBeCloseTo(pOut[0], 6);
    expect(sum(...whole)[3]).toBeCloseTo(196 * pIn[3] + pOut[3], 6);
  }
  const bins = `import sys, uproot; print(uproot.open(sys.argv[1])["histoForCSandNumberOfEvents"].values().tolist())`;
  expect(pythonJson(bins, path)).toEqual([summary.crossSections.total, 2500]);
});

it("writes the same bytes on one thread and on two", () => {
  const [one, two] = ["1", "2"].map((threads) =>
    run(`${threads}.root`, ...GOLD, "numberOfEvents=30000", "--threads", threads),
  );
  expect(readFileSync(one.path).equals(readFileSync(two.path))).toBe(true);
});

it("gives the events of one run from its shards, by hadd and by sartre merge", () => {
  const whole = eventsSeenByMacro(run("whole.root", ...GOLD, "numberOfEvents=1400").path);
  const shards = ["0", "700"].map(
    (first) => run(`shard${first}.root`, ...GOLD, "numberOfEvents=700", "--first-event", first).path,
  );
  expect(hadd(scratch("hadd.root"), ...shards)).not.toMatch(/warning|error/i);
  sartre("merge", ...shards, "-o", scratch("merged.root"));
  for (const name of ["hadd.root", "merged.root"]) expect(eventsSeenByMacro(scratch(name))).toEqual(whole);
  expect(() => sartre("merge", scratch("hadd.root"), "-o", scratch("again.root"))).toThrow(/rewritten by hadd/);
});
