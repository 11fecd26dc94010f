import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { CrossSection, Sartre, SartreError } from "../../src/index.js";
import { workspace } from "../support/command.js";
import { recordingLogger } from "../support/physics.js";

const KEYS = { A: 16, numberOfConfigurations: 300, modesToCalculate: 2 };
const POINT = { Q2: 2, W: 50, t: -0.1, polarization: "transverse" };

afterEach(() => vi.unstubAllEnvs());

function emptyCache() {
  const { folder } = workspace();
  vi.stubEnv("SARTRE_CACHE", folder);
  return () => readdirSync(folder).map((name) => join(folder, name));
}

test("blocking, one thread and two give the same bytes, and a warm cache is only read", async () => {
  const results = [];
  for (const threads of [0, 1, 2]) {
    const files = emptyCache();
    const logger = recordingLogger();
    const keys = { ...KEYS, numberOfConfigurations: 1500 };
    const cold =
      threads === 0 ? new CrossSection(keys, { logger }) : await CrossSection.create(keys, { threads, logger });
    const { ino } = statSync(files()[0]);
    const onProgress = vi.fn();
    expect((await CrossSection.create(keys, { onProgress })).at(POINT)).toEqual(cold.at(POINT));
    expect([onProgress.mock.calls, logger.said.notice, files().map((file) => statSync(file).ino)]).toEqual([
      [],
      [],
      [ino],
    ]);
    results.push(readFileSync(files()[0]).toString("base64"));
  }
  expect(new Set(results).size).toBe(1);
});

test("one kernel serves every meson and gluon, and another is made for whatever it depends on", () => {
  const files = emptyCache();
  const base = { A: 16, numberOfConfigurations: 4 };
  const countAfter = (change) =>
    new CrossSection({ ...base, ...change }, { logger: recordingLogger() }) && files().length;
  const same = [
    {},
    { vectorMesonId: 22 },
    { dipoleModel: "bNonSat", dipoleModelParameterSet: "STU" },
    { A: 27, modesToCalculate: 1 },
  ];
  expect(same.map(countAfter)).toEqual([1, 1, 1, 1]);
  const custom = { dipoleModelParameterSet: "CUSTOM", dipoleModelCustomParameters: [0.1, 0.1, 0.1, 1.4, 5, 1.2, 0, 2] };
  const others = [
    { A: 27 },
    { nuclearRadius: 3 },
    { nuclearSurfaceThickness: 0.4 },
    { numberOfConfigurations: 5 },
    { modesToCalculate: 2 },
    { dipoleModel: "bCGC" },
    custom,
  ];
  expect(others.map(countAfter)).toEqual([2, 3, 4, 5, 6, 7, 8]);
});

test.each([
  ["truncated", (bytes) => bytes.subarray(0, 1001)],
  ["empty", () => Buffer.alloc(0)],
  ["changed in one bit", (bytes) => bytes.with(5000, bytes[5000] ^ 1)],
])("a cache file that is %s costs time only, and is mended", (_, damage) => {
  const files = emptyCache();
  const want = new CrossSection(KEYS).at(POINT);
  const whole = readFileSync(files()[0]);
  writeFileSync(files()[0], damage(whole));
  const logger = recordingLogger();
  expect(new CrossSection(KEYS, { logger }).at(POINT)).toEqual(want);
  expect(logger.said.notice).toEqual([expect.stringContaining("is damaged")]);
  expect(files().map((file) => whole.equals(readFileSync(file)))).toEqual([true]);
});

test("an unwritable cache costs time only", () => {
  const want = new CrossSection(KEYS).at(POINT);
  const folder = workspace();
  folder.write("file", "");
  vi.stubEnv("SARTRE_CACHE", folder.path("file/cache"));
  const logger = recordingLogger();
  expect(new CrossSection(KEYS, { logger }).at(POINT)).toEqual(want);
  expect(logger.said.notice).toEqual([expect.stringContaining("could not be cached")]);
});

test("jobs that start together share one folder", () => {
  const folder = workspace();
  const job = "SARTRE_CACHE=cache sartre dsigma A=16 numberOfConfigurations=300 --Q2 2 --W 50 --t=-0.1 --threads 1";
  expect(folder.shell(`for i in 1 2 3; do (${job} > $i.csv) & done; wait`).stderr).not.toMatch(/Notice|Error/);
  expect(folder.text("1.csv")).toContain("varianceA");
  expect(new Set([1, 2, 3].map((i) => folder.text(`${i}.csv`))).size).toBe(1);
  expect(readdirSync(folder.path("cache"))).toEqual([expect.stringMatching(/^kernel-A16-.*\.bin$/)]);
});

test("progress is reported, and a signal cancels the start and leaves no file", async () => {
  const files = emptyCache();
  const controller = new AbortController();
  const onProgress = ({ done, total }) => done >= total / 4 && controller.abort();
  await expect(Sartre.create(KEYS, { threads: 2, signal: controller.signal, onProgress })).rejects.toThrow(SartreError);
  expect(files()).toEqual([]);
  await expect(Sartre.create(KEYS, { threads: 0 })).rejects.toThrow(/threads must be/);
});
