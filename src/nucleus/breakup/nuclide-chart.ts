import { nucleusPdgId } from "../../physics/particles.js";
import { nuclearMass } from "../masses.js";
import { nuclideName } from "../nuclides.js";
import { LevelDensity } from "./level-density.js";
import { type NucleonNumbers, promptEjectile } from "./stability.js";

/** MeV. The first excited state lies near this over A. */
const LEVEL_SPACING = 20;

/** A nuclide, a nucleon or, with A = 0, the photon. */
export class Nuclide {
  readonly Z: number;
  readonly A: number;
  readonly pdgId: number;
  readonly name: string;
  /** GeV */
  readonly mass: number;
  readonly levels: LevelDensity;
  /** What the ground state emits if it is unbound. */
  readonly promptEjectile: NucleonNumbers | undefined;
  /** Whether it has excited states that decay by photons. Nothing up to ⁴He has. */
  readonly hasBoundLevels: boolean;
  /** MeV */
  private readonly lowestLevel: number;

  constructor(Z: number, A: number) {
    this.Z = Z;
    this.A = A;
    this.pdgId = nucleusPdgId(Z, A);
    this.name = nuclideName(Z, A);
    this.mass = nuclearMass(Z, A);
    this.levels = new LevelDensity(Z, A);
    this.promptEjectile = promptEjectile(Z, A);
    this.hasBoundLevels = A > 4 && this.promptEjectile === undefined;
    this.lowestLevel = A > 4 ? LEVEL_SPACING / A : nucleonThreshold(Z, A);
  }

  /** The excitation in MeV that it can hold of what a decay offers: none below its first excited state. */
  settle(offered: number): number {
    return offered < this.lowestLevel ? 0 : offered;
  }
}

/** The nuclides met so far. */
export class NuclideChart {
  private readonly known = new Map<number, Nuclide>();

  get(Z: number, A: number): Nuclide {
    const key = 1000 * Z + A;
    let nuclide = this.known.get(key);
    if (nuclide === undefined) {
      nuclide = new Nuclide(Z, A);
      this.known.set(key, nuclide);
    }
    return nuclide;
  }

  remainder(parent: NucleonNumbers, emitted: NucleonNumbers): Nuclide {
    return this.get(parent.Z - emitted.Z, parent.A - emitted.A);
  }
}

/** The energy in MeV that it takes to split a ground state in two. */
export function separationEnergy(parent: Nuclide, first: Nuclide, second: Nuclide): number {
  return 1000 * (first.mass + second.mass - parent.mass);
}

/** The excitation in MeV at which a nucleon can leave; infinite for a lone nucleon. */
function nucleonThreshold(Z: number, A: number): number {
  if (A <= 1) return Infinity;
  const withoutNeutron = Z < A ? nuclearMass(Z, A - 1) + nuclearMass(0, 1) : Infinity;
  const withoutProton = Z > 0 ? nuclearMass(Z - 1, A - 1) + nuclearMass(1, 1) : Infinity;
  return 1000 * (Math.min(withoutNeutron, withoutProton) - nuclearMass(Z, A));
}
