import { sum } from "../src/report/rebin.js";
import { comparisonFigure, type DataGroup, pullOf, ratioOf } from "./comparison.js";
import { heraComparisons } from "./hera.js";
import { leadComparison } from "./lhc.js";
import { image, type Section, span, table } from "./section.js";
import { median } from "./statistics.js";

/** A median ratio further from 1 is called a miss. */
const MISS = 0.2;

function rowOf({ label, data }: DataGroup): (string | number)[] {
  const ratios = data.map(ratioOf);
  const chi2 = sum(data.map((datum) => pullOf(datum) ** 2));
  return [label, data.length, median(ratios).toFixed(2), span(ratios, 2), (chi2 / data.length).toFixed(1)];
}

function verdict(sets: readonly DataGroup[]): string {
  const misses = sets.filter(({ data }) => Math.abs(median(data.map(ratioOf)) - 1) > MISS);
  const names = misses.map(({ label }) => label.replace("*", "\\*")).join("; ");
  const met = `The median lies within ${100 * MISS}% of the data for ${sets.length - misses.length} of the ${sets.length} sets.`;
  return misses.length === 0 ? met : `${met} **The model misses the others:** ${names}.`;
}

export async function measurementsSection(): Promise<Section> {
  const hera = await heraComparisons();
  const lead = await leadComparison();
  const sets: DataGroup[] = [
    ...hera.map(({ title, groups }) => ({ label: title, data: groups.flatMap(({ data }) => data) })),
    ...lead.groups.map(({ label, data }) => ({ label: `Pb + Pb → J/ψ, ${label}`, data })),
  ];
  const figures = [...hera, lead].map(comparisonFigure);
  const text = `## Measurements

The model is bSat with the KMW parameters and both corrections, and nothing is tuned to these data. The data were read from public analysis code that quotes the papers, and were not checked against the papers' tables; [validation/measurements](../validation/measurements/README.md) has them with their citations.

${table(["Data", "Points", "Median of model / data", "Range", "χ² per point"], sets.map(rowOf))}

${verdict(sets)}

For H1 the model is the sum of both polarisations at each quoted point. For ZEUS and the LHC it is integrated over each bin. All errors are added in quadrature and taken as uncorrelated, so χ² is only a guide.

${figures.map(image).join("\n\n")}`;
  return { text, figures };
}
