import type { RandomStream } from "../../numerics/random.js";
import type { Channel, Split } from "./channel.js";
import { EJECTILES } from "./ejectiles.js";
import { Evaporation } from "./evaporation.js";
import { canFission, Fission } from "./fission.js";
import type { Nuclide, NuclideChart } from "./nuclide-chart.js";
import { PhotonEmission } from "./photon-emission.js";
import { promptDecay } from "./prompt-decay.js";
import { canEmit } from "./stability.js";

/** MeV. Between these the branching ratios are smooth, and are interpolated between stored nodes. */
const GRID_START = 30;
const GRID_END = 5000;
/** The logarithm of the ratio of neighbouring nodes. */
const GRID_STEP = 0.15;

/** The competing decays of one nuclide. Energies in MeV. */
export class DecayTable {
  readonly channels: readonly Channel[];
  private readonly parent: Nuclide;
  private readonly chart: NuclideChart;
  private readonly photonEmission: Channel;
  private readonly particleThreshold: number;
  private readonly nodes: (readonly number[] | undefined)[];

  constructor(parent: Nuclide, chart: NuclideChart) {
    const channels: Channel[] = EJECTILES.filter(
      (ejectile) => 2 * ejectile.A <= parent.A && canEmit(parent, ejectile),
    ).map((ejectile) => new Evaporation(parent, ejectile, chart));
    // Fission follows evaporation in the list, because its delay makes its width depend on theirs.
    if (canFission(parent)) channels.push(new Fission(parent, chart));
    this.parent = parent;
    this.chart = chart;
    this.particleThreshold = Math.min(...channels.map((channel) => channel.threshold));
    this.photonEmission = new PhotonEmission(parent, chart);
    if (parent.hasBoundLevels) channels.push(this.photonEmission);
    this.channels = channels;
    this.nodes = new Array(Math.ceil(Math.log(GRID_END / GRID_START) / GRID_STEP) + 1);
  }

  /** The next decay of a nuclide that is excited, unbound or both. */
  decay(excitation: number, random: RandomStream): Split {
    if (excitation > 0 && excitation > this.particleThreshold) {
      return this.choose(excitation, random).split(excitation, random);
    }
    const { parent, chart } = this;
    const ejectile = parent.promptEjectile;
    if (ejectile === undefined) return this.photonEmission.split(excitation, random);
    return promptDecay(
      parent,
      chart.get(ejectile.Z, ejectile.A),
      chart.remainder(parent, ejectile),
      excitation,
      random,
    );
  }

  /** Draws an open channel by its share of the total width. */
  choose(excitation: number, random: RandomStream): Channel {
    if (excitation > GRID_START && excitation < GRID_END) {
      // Rounding up or down at random interpolates linearly between the two nodes.
      const node = Math.floor(Math.log(excitation / GRID_START) / GRID_STEP + random.uniform());
      this.nodes[node] ??= this.cumulativeWidths(GRID_START * Math.exp(node * GRID_STEP));
      const channel = this.pick(this.nodes[node], random);
      if (excitation > channel.threshold) return channel;
    }
    return this.pick(this.cumulativeWidths(excitation), random);
  }

  private cumulativeWidths(excitation: number): number[] {
    const logDensity = this.parent.levels.logDensity(excitation);
    const cumulative: number[] = [];
    let total = 0;
    for (const channel of this.channels) {
      if (excitation > channel.threshold) total += channel.width(excitation, logDensity, total);
      cumulative.push(total);
    }
    return cumulative;
  }

  private pick(cumulative: readonly number[], random: RandomStream): Channel {
    const last = cumulative.length - 1;
    const target = random.uniform() * cumulative[last];
    let index = 0;
    while (index < last && cumulative[index] <= target) index++;
    return this.channels[index];
  }
}
