import { SartreError } from "../../errors.js";
import type { RandomStream } from "../../numerics/random.js";
import { FourVector } from "../../physics/four-vector.js";
import type { Split } from "./channel.js";
import { DecayTable } from "./decay-table.js";
import { type Nuclide, NuclideChart } from "./nuclide-chart.js";

/** GeV. Far past full vaporisation; it keeps the rounding of the boosts small. */
const MAX_EXCITATION = 1e4;

/** A nucleus in its ground state, a nucleon or, with A = 0, a photon. */
export interface BreakupProduct {
  readonly Z: number;
  readonly A: number;
  readonly pdgId: number;
  readonly name: string;
  /** The whole momentum in GeV, in the rest frame of the nucleus that broke up. */
  readonly p: FourVector;
}

interface Piece {
  readonly nuclide: Nuclide;
  /** MeV */
  readonly excitation: number;
  readonly p: FourVector;
}

/** The statistical decay of one kind of nucleus, as a chain of two-body decays. */
export class Cascade {
  /** Of the last decay. */
  neutrons = 0;
  private readonly chart = new NuclideChart();
  private readonly tables = new Map<Nuclide, DecayTable>();
  private readonly nucleus: Nuclide;

  constructor(Z: number, A: number) {
    this.nucleus = this.chart.get(Z, A);
  }

  /** The products, whose momenta add up to the nucleus at rest with the excitation added to its mass. */
  run(excitationGeV: number, random: RandomStream): BreakupProduct[] {
    if (!(Number.isFinite(excitationGeV) && excitationGeV >= 0 && excitationGeV <= MAX_EXCITATION)) {
      const given = typeof excitationGeV === "string" ? `the text "${excitationGeV}"` : String(excitationGeV);
      throw new SartreError(`The excitation energy must be a number from 0 to ${MAX_EXCITATION} GeV, not ${given}.`);
    }
    return this.runUpTo(Infinity, excitationGeV, random);
  }

  /** The same, but given up unfinished as soon as `neutrons` exceeds the limit. */
  runUpTo(mostNeutrons: number, excitationGeV: number, random: RandomStream): BreakupProduct[] {
    const { nucleus } = this;
    const products: BreakupProduct[] = [];
    const p = new FourVector(0, 0, 0, nucleus.mass + excitationGeV);
    this.neutrons = 0;
    this.follow({ nuclide: nucleus, excitation: 1000 * excitationGeV, p }, mostNeutrons, products, random);
    return products;
  }

  private follow(start: Piece, mostNeutrons: number, products: BreakupProduct[], random: RandomStream): void {
    let { nuclide, excitation, p } = start;
    while (excitation > 0 || nuclide.promptEjectile !== undefined) {
      const split = this.tableOf(nuclide).decay(excitation, random);
      const mass = nuclide.mass + excitation / 1000;
      const emitted = emitIsotropically(split, mass, random).fromRestFrameOf(p, mass);
      const piece = { nuclide: split.emitted, excitation: split.emittedExcitation, p: emitted };
      this.follow(piece, mostNeutrons, products, random);
      if (this.neutrons > mostNeutrons) return;
      nuclide = split.daughter;
      excitation = split.daughterExcitation;
      p = p.minus(emitted);
    }
    if (nuclide.Z === 0) this.neutrons += nuclide.A;
    products.push({ Z: nuclide.Z, A: nuclide.A, pdgId: nuclide.pdgId, name: nuclide.name, p });
  }

  private tableOf(nuclide: Nuclide): DecayTable {
    let table = this.tables.get(nuclide);
    if (table === undefined) {
      table = new DecayTable(nuclide, this.chart);
      this.tables.set(nuclide, table);
    }
    return table;
  }
}

/** The momentum of the emitted piece in the rest frame of its parent. */
function emitIsotropically(split: Split, parentMass: number, random: RandomStream): FourVector {
  const mass = split.emitted.mass + split.emittedExcitation / 1000;
  const otherMass = split.daughter.mass + split.daughterExcitation / 1000;
  const kinetic = split.kineticEnergy / 1000;
  // The two-body energy in terms of the kinetic energy, so that no large masses are subtracted.
  const ownKinetic = (kinetic * (kinetic + 2 * otherMass)) / (2 * parentMass);
  const momentum = Math.sqrt(ownKinetic * (ownKinetic + 2 * mass));
  const cosTheta = 2 * random.uniform() - 1;
  const transverse = momentum * Math.sqrt(1 - cosTheta * cosTheta);
  const phi = random.azimuth();
  return new FourVector(transverse * Math.cos(phi), transverse * Math.sin(phi), momentum * cosTheta, mass + ownKinetic);
}
