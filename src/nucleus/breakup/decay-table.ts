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
/** Within a cell of 1 MeV, the other channels' share stays below this many times its larger value at the two ends. */
const SQUEEZE_MARGIN = 2;

/** The competing decays of one nuclide. Energies in MeV. */
export class DecayTable {
  readonly channels: readonly Channel[];
  private readonly parent: Nuclide;
  private readonly chart: NuclideChart;
  private readonly photonEmission: Channel;
  private readonly particleThreshold: number;
  private readonly nodes: (readonly number[] | undefined)[];
  /** For each MeV below the grid, a share that the first channel is sure to have; −1 until it is needed. */
  private readonly sureShares = new Float64Array(GRID_START).fill(-1);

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
      const channel = this.pick(this.nodes[node], random.uniform());
      if (excitation > channel.threshold) return channel;
    }
    const share = random.uniform();
    // A cold, heavy nucleus nearly always loses a neutron, and then no width needs to be computed.
    if (excitation < GRID_START && share < this.sureShare(Math.floor(excitation))) return this.channels[0];
    return this.pick(this.cumulativeWidths(excitation), share);
  }

  private sureShare(cell: number): number {
    if (this.sureShares[cell] < 0) {
      const isOpen = cell > this.channels[0].threshold;
      const others = isOpen ? Math.max(this.shareOfOthers(cell), this.shareOfOthers(cell + 1)) : 1;
      this.sureShares[cell] = Math.max(0, 1 - SQUEEZE_MARGIN * others);
    }
    return this.sureShares[cell];
  }

  private shareOfOthers(excitation: number): number {
    const cumulative = this.cumulativeWidths(excitation);
    return 1 - cumulative[0] / cumulative[cumulative.length - 1];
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

  private pick(cumulative: readonly number[], share: number): Channel {
    const last = cumulative.length - 1;
    const target = share * cumulative[last];
    let index = 0;
    while (index < last && cumulative[index] <= target) index++;
    return this.channels[index];
  }
}
