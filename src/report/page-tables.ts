import type { RunInfo } from "../generator/run-info.js";
import type { Interval } from "../numerics/interval.js";
import { rounded } from "../numerics/rounding.js";
import { defaultValues } from "../settings/declaration.js";
import { settingsAsText } from "../settings/runcard-writer.js";
import { html, type Markup } from "./html.js";
import type { PlotContext } from "./plot-context.js";
import { withCommas } from "./wording.js";

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

export function crossSectionCard({ run, histograms, unit }: PlotContext): Markup {
  const { crossSections, settings } = run.info;
  const events: Partial<Record<string, number>> = histograms.events();
  const rows = (["total", "coherent", "incoherent", "transverse", "longitudinal"] as const).map((part) => {
    const nb = crossSections[part];
    const count = events[part];
    return html`<tr class="${part}"><th>${part}</th><td>${nb === 0 ? 0 : (nb / unit.inNb).toPrecision(4)} ${unit.name}</td>
<td>${percent(nb / crossSections.total)}</td><td>${count === undefined ? "" : withCommas(count)}</td></tr>`;
  });
  const flux = settings.applyPhotonFlux ? "" : " The photon flux is taken as 1, here and in the plots.";
  return html`<section class="card"><h2>Cross sections</h2>
<table><thead><tr><th></th><th>σ</th><th>share</th><th>events</th></tr></thead><tbody>${rows}</tbody></table>
<p class="remark">No branching ratio enters.${flux}</p></section>`;
}

function limitText(value: number): Markup {
  const short = rounded(value);
  if (short === 0 || short >= 1e-4) return html`${short}`;
  const [mantissa, exponent] = short.toExponential().split("e-");
  return html`${mantissa}×10<sup>−${exponent}</sup>`;
}

export function limitsCard({ limits, settings }: RunInfo): Markup {
  const row = (name: Markup, { min, max }: Interval): Markup =>
    html`<tr><th>${name}</th><td>${limitText(min)}</td><td>${limitText(max)}</td></tr>`;
  const rows = [
    row(html`|t| (GeV²)`, { min: -limits.t.max, max: -limits.t.min }),
    settings.UPC ? "" : row(html`Q² (GeV²)`, limits.Q2),
    row(html`W (GeV)`, limits.W),
    row(html`x<sub>P</sub>`, limits.xpom),
  ];
  return html`<section class="card"><h2>Kinematic limits</h2>
<table><thead><tr><th></th><th>from</th><th>to</th></tr></thead><tbody>${rows}</tbody></table>
<p class="remark">The box around the allowed points.</p></section>`;
}

export function settingsCard({ settings }: RunInfo): Markup {
  const defaults = new Map(settingsAsText(defaultValues()));
  const entries = settingsAsText(settings).map(
    ([key, text]) =>
      html`<div class="${defaults.get(key) === text ? "default" : "changed"}"><dt>${key}</dt><dd>${text}</dd></div>`,
  );
  return html`<section class="card wide"><h2>Settings</h2>
<p class="remark">Those in bold differ from the default.</p><dl>${entries}</dl></section>`;
}
