import { expect, test } from "vitest";
import { CrossSection, silentLogger } from "../../src/index.js";
import { expectRelative } from "../support/physics.js";
import { referenceRows, TRIAL_PARAMETERS, typed } from "../support/reference.js";

function* evaluated(file, modesToCalculate) {
  const models = new Map();
  for (const row of referenceRows(file)) {
    const { A, dipoleModel, dipoleModelParameterSet, vectorMesonId, Q2, W, t, pol } = row;
    const keys = { A, dipoleModel, dipoleModelParameterSet, vectorMesonId, modesToCalculate };
    const name = JSON.stringify(keys);
    if (!models.has(name)) models.set(name, new CrossSection(keys, { logger: silentLogger }));
    yield [
      models.get(name).at({ Q2, W, t, polarization: pol === "T" ? "transverse" : "longitudinal" }),
      row,
      JSON.stringify(row),
    ];
  }
}

test("means, λ and dσ/dt agree with the independent calculation to its own accuracy", () => {
  for (const [got, want, label] of evaluated("coherent.csv", 1)) {
    expectRelative(got.meanA, want.meanA, 1e-4, label);
    expectRelative(got.coherent, want.coherent, 3e-4, label);
    expect(Math.abs(got.lambdaReal - want.lambdaReal), label).toBeLessThan(1e-4);
    expect(Math.abs(got.lambdaSkew - want.lambdaSkew), label).toBeLessThan(1e-4);
  }
});

test("variances agree with the independent calculation", () => {
  for (const [got, want, label] of evaluated("incoherent.csv", 0)) {
    expectRelative(got.varianceA, want.varianceA, want.t >= -0.01 ? 0.15 : 0.06, label);
  }
});

test("hot spots, deformed and light nuclei, the further mesons and the fitted model agree with it too", () => {
  const models = new Map();
  for (const row of referenceRows("targets.csv")) {
    const { settings, vectorMesonId, Q2, W, t, pol } = row;
    const name = `${settings} vectorMesonId=${vectorMesonId}`;
    const pairs = name.split(" ").map((pair) => pair.split("="));
    const keys = Object.fromEntries(
      pairs.map(([key, text]) => [key, text === "TRIAL" ? TRIAL_PARAMETERS : typed(text)]),
    );
    if (!models.has(name)) models.set(name, new CrossSection(keys, { logger: silentLogger }));
    const got = models.get(name).at({ Q2, W, t, polarization: pol === "T" ? "transverse" : "longitudinal" });
    const label = JSON.stringify(row);
    if (row.coherent) expectRelative(got.coherent, row.coherent, row.coherentTolerance, label);
    if (row.incoherent) expectRelative(got.incoherent, row.incoherent, t >= -0.015 ? 0.15 : 0.08, label);
  }
});
