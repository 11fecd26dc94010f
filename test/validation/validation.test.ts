import { expect, test } from "vitest";
import { silentLogger } from "../../src/logger.js";
import { RandomStream } from "../../src/numerics/random.js";
import { errorsOf } from "../../validation/comparison.js";
import { originalSection } from "../../validation/original.js";
import { errorOfMean, median, neighbourCorrelation, quantile } from "../../validation/statistics.js";

test("without the original's files its section is kept, and the user is told", async () => {
  const section = "## The original Sartre\n\nEarlier text.\n\n### Tables\n\n![plot](images/a.svg)";
  const notices = [];
  const logger = { ...silentLogger, notice: (message) => notices.push(message) };
  const page = `# Validation\n\n## Before\n\nA\n\n${section}\n\n## After\n\nB\n`;
  expect(await originalSection(import.meta.dirname, page, logger)).toEqual({ text: section, figures: [] });
  expect(notices).toEqual([expect.stringContaining("SARTRE_ORIGINAL")]);
});

test("errors add in quadrature, each side on its own", () => {
  expect(errorsOf({ sigma_pb: 100, stat_pb: 12, sys_up_pb: 5, sys_down_pb: 9 })).toEqual({ below: 15, above: 13 });
  expect(errorsOf({ y_min: 2, stat_mb: 1, sys_mb: 2, lumi_mb: 2 })).toEqual({ below: 3, above: 3 });
  expect(errorsOf({ W_GeV: 75, total_err_nb: 4 })).toEqual({ below: 4, above: 4 });
});

test("quantiles interpolate", () => {
  expect(median([10, 2, 9, 1])).toBe(5.5);
  expect(quantile([30, 10, 20], 0.25)).toBe(15);
});

test("a chain that holds each value for ten steps has the error of a tenth of its length", () => {
  const random = new RandomStream(5);
  const chain = Array.from({ length: 10_000 }, () => Array(10).fill(random.uniform())).flat();
  expect(neighbourCorrelation(chain)).toBeCloseTo(0.9, 2);
  expect(Math.abs(errorOfMean(chain, 200) * Math.sqrt(12 * 10_000) - 1)).toBeLessThan(0.2);
});
