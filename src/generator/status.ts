import { MESONS } from "../physics/particles.js";
import { shortNumber } from "./limits.js";
import { remarksOn } from "./remarks.js";
import type { Run } from "./run.js";

/** A run's state, for people. */
export function formatStatus({ info, recipe, overshoots }: Run, events: number, seconds: number): string {
  const { target, emitter } = recipe.species;
  const { settings, crossSections, limits } = info;
  const rows = [
    ["Process", `${emitter?.name ?? "e-"} + ${target.name} -> ${MESONS[settings.vectorMesonId].name}`],
    ["Amplitudes", `${settings.dipoleModel} ${settings.dipoleModelParameterSet}, ${info.amplitudeSource}`],
    ...Object.entries(limits).map(([name, { min, max }]) => [
      `Range in ${name}`,
      `${shortNumber(min)} to ${shortNumber(max)}`,
    ]),
    ...Object.entries(crossSections).map(([name, nb]) => [`Cross section, ${name}`, `${shortNumber(nb)} nb`]),
    ...remarksOn(info),
    ["Seed", `${settings.seed}`],
    ["Events generated", `${events}`],
    ["Envelope overshoots", `${overshoots.count}`],
    ["Run time", `${seconds.toFixed(1)} s`],
  ];
  return rows.map(([name, value]) => `${`${name}:`.padEnd(30)}${value}`).join("\n");
}
