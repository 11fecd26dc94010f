import { consoleLogger, type Logger } from "../logger.js";
import type { DiffractiveMode, Polarization } from "../physics/particles.js";
import { formatEvent } from "./event-listing.js";
import type { Particle } from "./particle.js";

export { LINE, type Particle, STATUS } from "./particle.js";

type Extras = "dissociationMass" | "impactParameter" | "forwardNeutrons";
export type EventData = Omit<Event, "list" | Extras> & Partial<Pick<Event, Extras>>;

const NO_NEUTRONS: readonly [number, number] = Object.freeze([0, 0] as const);

/** One generated event. Energies, masses and momenta are in GeV, and s and W are per nucleon. */
export class Event {
  readonly eventNumber: number;
  readonly Q2: number;
  readonly W: number;
  readonly t: number;
  readonly x: number;
  readonly y: number;
  readonly s: number;
  readonly xpom: number;
  readonly beta: number;
  /** σ_L/σ_T of the γ* cross sections at this point, without the fluxes. */
  readonly crossSectionRatioLT: number;
  readonly polarization: Polarization;
  readonly diffractiveMode: DiffractiveMode;
  /** The mass of the recoiling system less that of the target; 0 in a coherent event. */
  readonly excitationEnergy: number;
  /** M_Y of a dissociated proton, or 0. */
  readonly dissociationMass: number;
  /** Between the two nuclei in fm, where one was drawn. */
  readonly impactParameter: number | undefined;
  /** The neutrons from electromagnetic dissociation, along +z and along −z. */
  readonly forwardNeutrons: readonly [alongPlusZ: number, alongMinusZ: number];
  readonly particles: readonly Particle[];
  readonly #logger: Logger;

  constructor(data: EventData, logger: Logger = consoleLogger) {
    this.eventNumber = data.eventNumber;
    this.Q2 = data.Q2;
    this.W = data.W;
    this.t = data.t;
    this.x = data.x;
    this.y = data.y;
    this.s = data.s;
    this.xpom = data.xpom;
    this.beta = data.beta;
    this.crossSectionRatioLT = data.crossSectionRatioLT;
    this.polarization = data.polarization;
    this.diffractiveMode = data.diffractiveMode;
    this.excitationEnergy = data.excitationEnergy;
    this.dissociationMass = data.dissociationMass ?? 0;
    this.impactParameter = data.impactParameter;
    this.forwardNeutrons = data.forwardNeutrons ?? NO_NEUTRONS;
    this.particles = data.particles;
    this.#logger = logger;
  }

  /** Prints the record in the layout of the Users Guide, and returns the text. */
  list(logger: Logger = this.#logger): string {
    const text = formatEvent(this);
    logger.print(text);
    return text;
  }
}
