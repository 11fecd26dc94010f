import type { Run } from "../generator/run.js";
import { VERSION } from "../version.js";
import { distributionPlots } from "./distribution-plots.js";
import type { EventHistograms } from "./histograms.js";
import { html, Markup } from "./html.js";
import { PAGE_STYLE } from "./page-style.js";
import { crossSectionCard, limitsCard, settingsCard } from "./page-tables.js";
import { renderFigure } from "./plot/render.js";
import { type PlotContext, plotContext, type ReportPlot } from "./plot-context.js";
import { tPlots } from "./t-plots.js";
import { beamsAndModel, decayOf, reactionOf, withCommas } from "./wording.js";

/** The page runs no script and loads nothing, and the browser is told to hold it to that. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

export interface Messages {
  readonly warnings: readonly string[];
  readonly notices: readonly string[];
}

function plotCard({ heading, figure, caption }: ReportPlot): Markup {
  const svg = renderFigure(figure);
  const file = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  return html`<figure class="card" id="${figure.name}">
<a class="save" download="${figure.name}.svg" href="${file}">Save SVG</a><h2>${heading}</h2>
${new Markup(svg)}<figcaption>${caption.trim()}</figcaption></figure>
`;
}

function messageCard(heading: string, messages: readonly string[]): Markup {
  if (messages.length === 0) return html``;
  const items = messages.map((message) => html`<li>${message}</li>`);
  return html`<section class="card wide ${heading.toLowerCase()}"><h2>${heading}</h2><ul>${items}</ul></section>`;
}

function subtitle({ run, histograms }: PlotContext, firstEvent: number, { warnings }: Messages): string {
  const { settings, amplitudeSource } = run.info;
  const decayDaughterId = Math.abs(settings.decayDaughterId);
  const { total } = histograms.events();
  const start = firstEvent > 0 ? ` from number ${withCommas(firstEvent)}` : "";
  return [
    beamsAndModel(settings),
    amplitudeSource === "tables" && "from tables",
    decayOf(settings.vectorMesonId, decayDaughterId),
    `${withCommas(total)} ${total === 1 ? "event" : "events"}${start}`,
    `seed ${settings.seed}`,
    `Sartre ${VERSION}`,
    warnings.length === 0 && "no warnings",
  ]
    .filter(Boolean)
    .join(" · ");
}

/** One self-contained HTML page. It depends on its arguments alone, so it holds no date. */
export function renderReport(run: Run, histograms: EventHistograms, firstEvent: number, messages: Messages): string {
  const context = plotContext(run, histograms);
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${context.title}</title>
<link rel="icon" href="data:,">
<style>${new Markup(PAGE_STYLE)}</style>
</head>
<body><main>
<header><h1>${reactionOf(run.recipe.species, run.info.settings)}</h1><p>${subtitle(context, firstEvent, messages)}</p></header>
<div class="cards">
${messageCard("Warnings", messages.warnings)}
${crossSectionCard(context)}
${limitsCard(run.info)}
${[...tPlots(context), ...distributionPlots(context)].map(plotCard)}
${messageCard("Notices", messages.notices)}
${settingsCard(run.info)}
</div>
</main></body>
</html>
`.text;
}
