import { describe, expect, test } from "vitest";
import { computeKernel } from "../../src/amplitudes/kernel/assemble.js";
import { KernelLayout } from "../../src/amplitudes/kernel/layout.js";
import { KERNEL_METHOD_VERSION, kernelSpec } from "../../src/amplitudes/kernel/spec.js";
import { modelParameters } from "../../src/dipole/model-choice.js";
import { createScattering } from "../../src/dipole/nucleon-scattering.js";
import { configurationSource } from "../../src/nucleus/configurations.js";
import { Density } from "../../src/nucleus/shape.js";
import { HBARC } from "../../src/physics/constants.js";
import { modelOf, momentsAt } from "../support/models.js";
import { expectRelative } from "../support/physics.js";

const dipoleOf = (dipoleModel) => modelParameters({ dipoleModel, dipoleModelParameterSet: "KMW" }).dipole;

/** Σ_r w(r) dσ/d²b · d²b at the points of a grid of its own: no ladder, no sheets and no table. */
function directProfile(positions, amplitude, terms, isLinear) {
  const [step, half] = [1.1, 36];
  const points = [];
  for (let i = -half; i <= half; i++) {
    for (let j = -half; j <= half; j++) {
      const [x, y] = [i * step + 0.3, j * step - 0.2];
      const distances2 = [];
      for (let at = 0; at < positions.length; at += 3)
        distances2.push((x - positions[at] / HBARC) ** 2 + (y - positions[at + 1] / HBARC) ** 2);
      const near = distances2.filter((b2) => b2 < 200);
      let value = 0;
      for (const { weight, strength } of terms) {
        const each = near.map((b2) => amplitude(strength, b2));
        value +=
          2 * weight * (isLinear ? each.reduce((a, b) => a + b, 0) : 1 - each.reduce((clear, N) => clear * (1 - N), 1));
      }
      if (near.length > 0) points.push({ x, y, value: value * step * step * HBARC ** 2 });
    }
  }
  return points;
}

function fourier(points, delta, angle) {
  const phaseOf = ({ x, y }) => delta * (x * Math.cos(angle) + y * Math.sin(angle));
  return [Math.cos, Math.sin].map((wave) => points.reduce((sum, point) => sum + point.value * wave(phaseOf(point)), 0));
}

describe.each([
  ["bSat", 333, 1e-4],
  ["bNonSat", 443, 1e-3],
  ["bCGC", 333, 2e-3],
  ["bCGC", 443, 1e-5],
])("the kernel of %s, for meson %i at x_P = %f", (dipoleModel, vectorMesonId, xpom) => {
  const [A, count, Q2] = [16, 8, 2];

  test.each([-0.02, -0.4, -2.4])(
    "gives the moments of a direct integration over the same configurations near t = %f",
    async (nearT) => {
      const model = await modelOf({
        A,
        dipoleModel,
        vectorMesonId,
        numberOfConfigurations: count,
        modesToCalculate: 2,
      });
      // Eight configurations scatter by 19% from one Δ to the next. At a node they are the kernel's own.
      const { deltas } = new KernelLayout(kernelSpec(model.nucleus, dipoleOf(dipoleModel), { withMean: false }));
      const delta = deltas.find((node) => node * node > -nearT);
      const t = -delta * delta;
      const weights = model.weights.at(model.weights.overlapsAt([Q2]), delta).row(0);
      const scattering = createScattering(dipoleOf(dipoleModel), model.weights.sizes);
      const { crossSections } = model.proton.dipolesAt(xpom);
      const shares = weights.map((weight, i) => Math.abs(weight) * crossSections[i]);
      const terms = Array.from(scattering.strengthsAt(xpom), (strength, i) => ({
        strength,
        weight: weights[i],
      })).filter((_, i) => shares[i] > 1e-4 * Math.max(...shares));
      const configuration = configurationSource(A, model.nucleus.shape, count);
      const profiles = Array.from({ length: count }, (_, index) =>
        directProfile(
          configuration(index),
          (strength, b2) => scattering.amplitude(strength, xpom, b2),
          terms,
          dipoleModel === "bNonSat",
        ),
      );

      let variance = 0;
      for (const angle of [0, 1, 2, 3].map((eighth) => (eighth * Math.PI) / 4)) {
        const amplitudes = profiles.map((points) => fourier(points, delta, angle));
        for (const part of [0, 1]) {
          const mean = amplitudes.reduce((sum, value) => sum + value[part], 0) / count;
          variance += amplitudes.reduce((sum, value) => sum + (value[part] - mean) ** 2, 0) / (4 * (count - 1));
        }
      }
      const angles = Array.from({ length: 40 }, (_, i) => (i * Math.PI) / 40);
      const mean =
        angles.reduce((sum, angle) => sum + fourier(profiles.flat(), delta, angle)[0], 0) / (angles.length * count);

      const [got] = momentsAt(model, { Q2, t, xpom });
      expectRelative(got.variance, variance, 0.01);
      expect(Math.abs(got.mean - mean)).toBeLessThan(2e-3 * Math.hypot(mean, Math.sqrt(variance)));
    },
  );
});

describe("without saturation", () => {
  const keys = { dipoleModel: "bNonSat", vectorMesonId: 443 };
  const at = (model, t) => momentsAt(model, { Q2: 1, t, xpom: 1e-3 })[0];

  test.each([0, -0.01, -0.1, -0.5])("the deuteron at t = %f is two protons and its form factor", async (t) => {
    const proton = at(await modelOf(keys), t).mean;
    const formFactor = (delta) => new Density({ kind: "deuteron" }).formFactor()(delta / HBARC);
    const [once, twice] = [1, 2].map((n) => formFactor(n * Math.sqrt(-t)));
    const got = at(await modelOf({ ...keys, A: 2 }), t);
    expectRelative(got.mean, 2 * proton * once, 3e-3);
    const variance = 4 * proton ** 2 * ((1 + twice) / 2 - once ** 2);
    expect(Math.abs(got.variance - variance)).toBeLessThan(0.01 * variance + 1e-7 * proton ** 2);
  });

  test("a nucleus is A protons in the forward direction, and its variance is A of them at large |t|", async () => {
    const [proton, calcium] = await Promise.all([1, 40].map((A) => modelOf({ ...keys, A })));
    expectRelative(at(calcium, 0).mean, 40 * at(proton, 0).mean, 1e-6);
    expect(at(calcium, 0).variance).toBeLessThan(1e-9 * at(proton, 0).mean ** 2);
    for (const t of [-1.5, -2.2, -3]) expectRelative(at(calcium, t).variance, 40 * at(proton, t).mean ** 2, 0.04);
  });
});

test("a change of the kernel's numbers comes with a new method version, which empties the caches", () => {
  const shape = { kind: "woodsSaxon", radius: 2.6, surfaceThickness: 0.5, w: 0 };
  const fingerprints = ["bSat", "bCGC"].flatMap((model) => {
    const { covariance, rings } = computeKernel(
      kernelSpec({ A: 12, shape }, dipoleOf(model), { configurations: 3, withMean: true }),
    );
    return [covariance, rings].map((numbers) =>
      numbers.reduce((sum, value, i) => sum + value * (2 + Math.sin(i)), 0).toPrecision(9),
    );
  });
  expect([KERNEL_METHOD_VERSION, ...fingerprints].join(" ")).toMatchInlineSnapshot(
    `"2 20066.6800 350.127825 1429317.92 5111.52099"`,
  );
});
