import { SartreError } from "../../errors.js";
import type { Logger } from "../../logger.js";
import { findHole } from "./box.js";
import type { Table, TableContent } from "./table.js";
import { setToBinCentre } from "./table-axis.js";
import { countFlaws, logContentOf, UNFILLED, valueOfContent } from "./table-content.js";
import { describeProcess, encodeTableId, KIND_NAMES } from "./table-id.js";
import { isSameOrigin } from "./table-origin.js";

export function withPriority({ id, histogram, origin }: Table, priority: number): TableContent {
  return { histogram: { ...histogram, title: encodeTableId({ ...id, priority }) }, origin };
}

function requireSameTable(first: Table, other: Table): void {
  const refuse = (what: string): never => {
    throw new SartreError(`${first.path} and ${other.path} are not parts of one table: their ${what} differ.`);
  };
  if (encodeTableId(first.id) !== encodeTableId(other.id)) refuse("ids (content, polarisation, process or priority)");
  if (JSON.stringify(first.histogram.axes) !== JSON.stringify(other.histogram.axes)) refuse("bins");
  if (!isSameOrigin(first.origin, other.origin)) refuse("recorded settings");
}

/** Joins the parts of one table. They may overlap where they agree, and must leave no gap. One is open at a time. */
export function mergeParts(paths: readonly string[], open: (path: string) => Table): TableContent {
  const first = open(paths[0]);
  const contents = new Float32Array(first.histogram.contents.length).fill(UNFILLED);
  for (const path of paths) {
    const part = path === first.path ? first : open(path);
    requireSameTable(first, part);
    for (const [bin, content] of part.histogram.contents.entries()) {
      // The original leaves unfilled bins at 0, which for a plain content may also be the value.
      if (content === UNFILLED || (content === 0 && (first.id.isLogContent || contents[bin] !== UNFILLED))) continue;
      if (contents[bin] !== UNFILLED && contents[bin] !== 0 && !Object.is(contents[bin], Math.fround(content))) {
        throw new SartreError(`${part.path} and an earlier part hold different values in bin ${bin}.`);
      }
      contents[bin] = content;
    }
  }
  const { unfilled } = countFlaws(contents, first.id.isLogContent);
  if (unfilled === 0) return { histogram: { ...first.histogram, contents }, origin: first.origin };
  throw new SartreError(
    `The parts leave ${unfilled} of ${contents.length} bins unfilled, the first being bin ${contents.indexOf(UNFILLED)}.`,
  );
}

function meanAndMeanSquare(a: Table, b: Table): [Table, Table] {
  const [mean, meanSquare] = a.id.kind === "mean" ? [a, b] : [b, a];
  const refuse = (reason: string): never => {
    throw new SartreError(`No variance follows from ${a.path} and ${b.path}: ${reason}.`);
  };
  if (mean.id.kind !== "mean" || meanSquare.id.kind !== "meanSquare") {
    refuse(`they hold the ${KIND_NAMES[a.id.kind]} and the ${KIND_NAMES[b.id.kind]}, not a mean and a mean square`);
  }
  const [first, second] = [a, b].map(({ id }) => `${describeProcess(id)}, ${id.polarization}`);
  if (first !== second) refuse(`one is for ${first}, and the other for ${second}`);
  if (!isSameOrigin(a.origin, b.origin)) refuse("their recorded settings differ");
  if (findHole(meanSquare.range, [mean.range])) refuse("the mean does not cover the range of the mean square");
  if ([a, b].some(({ histogram }) => histogram.contents.includes(UNFILLED))) refuse("parts must be merged first");
  return [mean, meanSquare];
}

/** ⟨|A|²⟩ − ⟨A⟩² on the bins of the mean square. The two tables may come in either order. */
export function varianceOf(a: Table, b: Table, logger: Logger): TableContent {
  const [mean, { id, axes, histogram, origin }] = meanAndMeanSquare(a, b);
  const point = new Float64Array(axes.length);
  let negatives = 0;
  const contents = Float32Array.from(histogram.contents, (content, bin) => {
    setToBinCentre(point, axes, bin);
    mean.interpolate(point);
    const variance = (valueOfContent(content, id) || 0) - mean.value ** 2;
    if (variance < 0) negatives++;
    return logContentOf(variance);
  });
  if (negatives > 0) {
    logger.notice(`In ${negatives} of ${contents.length} bins ⟨A⟩² exceeds ⟨|A|²⟩; the variance there is set to zero.`);
  }
  const title = encodeTableId({ ...id, kind: "variance", isLogContent: true });
  return { histogram: { ...histogram, title, contents }, origin };
}
