import { expect, test } from "vitest";
import { DecayTable } from "../../../src/nucleus/breakup/decay-table.js";
import { NuclideChart } from "../../../src/nucleus/breakup/nuclide-chart.js";

test("a cold nucleus takes its first channel no more often than by its width", () => {
  const chart = new NuclideChart();
  const wrong = [];
  let tried = 0;
  for (let Z = 3; Z <= 92; Z += 3) {
    for (let A = 2 * Z - 1; A <= 2.6 * Z; A += 3) {
      const parent = chart.get(Z, A);
      const table = new DecayTable(parent, chart);
      const [first] = table.channels;
      for (let energy = Math.max(0, first.threshold) + 0.01; energy < 30; energy += 0.13) {
        const logDensity = parent.levels.logDensity(energy);
        const open = table.channels.filter(({ threshold }) => energy > threshold);
        const total = open.reduce((sum, channel) => sum + channel.width(energy, logDensity, sum), 0);
        const justBeyond = first.width(energy, logDensity, 0) / total + 1e-12;
        if (justBeyond >= 1) continue;
        tried++;
        if (table.choose(energy, { uniform: () => justBeyond }) === first) wrong.push(`${parent.name} at ${energy}`);
      }
    }
  }
  expect(tried).toBeGreaterThan(10_000);
  expect(wrong).toEqual([]);
});
