import type { Figure } from "../src/report/plot/figure.js";
import { plainText } from "../src/report/plot/svg-elements.js";

/** A part of the page, which begins with its heading. */
export interface Section {
  readonly text: string;
  readonly figures: readonly Figure[];
}

export function table(header: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  const line = (cells: readonly (string | number)[]): string =>
    `| ${cells.map((cell) => String(cell).replace(/[|*]/g, "\\$&")).join(" | ")} |`;
  return [line(header), `|${"---|".repeat(header.length)}`, ...rows.map(line)].join("\n");
}

export const image = ({ name, title }: Figure): string => `![${plainText(title)}](images/${name}.svg)`;

export const percent = (share: number, decimals = 1): string => `${(100 * share).toFixed(decimals)}%`;

export function span(values: readonly number[], decimals: number): string {
  return `${Math.min(...values).toFixed(decimals)} to ${Math.max(...values).toFixed(decimals)}`;
}

/** From the heading up to the next of its level; undefined when the page has none such. */
export function sectionOf(page: string, heading: string): string | undefined {
  return page
    .split(/^(?=## )/m)
    .find((part) => part.startsWith(`${heading}\n`))
    ?.trim();
}
