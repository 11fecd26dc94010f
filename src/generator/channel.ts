import type { PhasePoint } from "../amplitudes/source.js";
import type { Cascade } from "../nucleus/breakup/cascade.js";
import type { Nucleus } from "../nucleus/nucleus.js";
import type { RandomStream } from "../numerics/random.js";
import { PROTON_MASS2 } from "../physics/constants.js";
import type { SettingValues } from "../settings/declaration.js";
import type { Orientation } from "./collision.js";
import { type Damping, PART } from "./differential.js";
import type { EventData, Particle } from "./event.js";
import { FinalState } from "./final-state/final-state.js";
import { type Resolution, type Tabulation, tabulate } from "./integrator.js";
import { intersectRegions, type Region } from "./phase-space.js";
import type { PhotonSource } from "./photon/source.js";
import type { TargetAmplitudes } from "./target-amplitudes.js";
import type { ForwardNeutrons } from "./upc/forward-neutrons.js";
import type { Interference } from "./upc/interference.js";

/** Of a p_T with interference. They run out only in a sliver at the edge of the phase space. */
const MOST_PT_DRAWS = 200;

/** The cross section and the events of one orientation of the beams. */
export class Channel implements Orientation {
  readonly source: PhotonSource;
  readonly direction: number;
  readonly target: Nucleus;
  readonly emitter?: Nucleus;
  readonly values: SettingValues;
  readonly cascade: Cascade;
  readonly forwardNeutrons?: ForwardNeutrons;
  private readonly finalState: FinalState;
  /** Of the last reaction. */
  private point: Readonly<PhasePoint> = { Q2: 0, W2: 0, t: 0, xpom: 0 };
  private part = 0;
  private impactParameter: number | undefined;

  constructor(
    { source, direction, target, emitter, values, cascade, forwardNeutrons }: Orientation,
    readonly model: TargetAmplitudes,
  ) {
    this.source = source;
    this.direction = direction;
    this.target = target;
    this.emitter = emitter;
    this.values = values;
    this.cascade = cascade;
    this.forwardNeutrons = forwardNeutrons;
    this.finalState = new FinalState(source, direction, target, values, cascade);
  }

  /** The cross section over the part of a region that lies within the run's limits, if there is any. */
  tabulate(region: Region, resolution: Resolution, damping?: Damping): Tabulation | undefined {
    const { source, model, values } = this;
    return tabulate(source, intersectRegions(model.region, region), model.amplitudes, values, resolution, damping);
  }

  /** Lines 0 to 6 and the meson's daughters; undefined if, with interference, no p_T fits the point. */
  react(point: Readonly<PhasePoint>, part: number, random: RandomStream): Particle[] | undefined {
    this.point = point;
    this.part = part;
    this.impactParameter = undefined;
    const { interference } = this.model;
    const isIncoherent = (part & PART.incoherent) !== 0;
    if (interference && !isIncoherent) return this.interfere(interference, point.W2, random);
    return this.finalState.react(point, (part & PART.longitudinal) !== 0, isIncoherent, random);
  }

  /** Keeps W, and draws b, p_T and the polarisation until the masses and the limit on t allow them. */
  private interfere(interference: Interference, W2: number, random: RandomStream): Particle[] | undefined {
    const { source, finalState } = this;
    finalState.photon.setAlongAxis(W2, source.emitter.whole, source.target.unit);
    for (let draws = 0; draws < MOST_PT_DRAWS; draws++) {
      const state = interference.draw(W2, random);
      const particles = state && finalState.reactAimed(W2, state, random);
      if (!particles || finalState.t < this.model.region.t.min) continue;
      this.impactParameter = state.impactParameter;
      return particles;
    }
    return undefined;
  }

  /** Breaks up the nuclei of the last reaction, and describes its event; undefined if their masses do not fit. */
  complete(
    eventNumber: number,
    particles: Particle[],
    crossSectionRatioLT: number,
    random: RandomStream,
  ): EventData | undefined {
    const { source, finalState, point, part } = this;
    let { impactParameter } = this;
    let forwardNeutrons: [number, number] | undefined;
    if (this.forwardNeutrons) {
      impactParameter ??= this.forwardNeutrons.impactParameters.draw(point.W2, random);
      forwardNeutrons = this.forwardNeutrons.addTo(particles, finalState, this.direction, impactParameter, random);
      if (!forwardNeutrons) return undefined;
    } else finalState.breakUp(particles, random);

    const { Q2 } = finalState.photon;
    const transfer = point.W2 + Q2 - PROTON_MASS2;
    const emitterMass = source.emitter.unit.mass;
    return {
      eventNumber,
      Q2,
      W: Math.sqrt(point.W2),
      t: finalState.t,
      x: Q2 / transfer,
      y: transfer / (source.s - PROTON_MASS2 - emitterMass * emitterMass),
      s: source.s,
      xpom: point.xpom,
      beta: Q2 / (transfer * point.xpom),
      crossSectionRatioLT,
      polarization: part & PART.longitudinal ? "longitudinal" : "transverse",
      diffractiveMode: part & PART.incoherent ? "incoherent" : "coherent",
      excitationEnergy: finalState.excitation,
      dissociationMass: finalState.dissociationMass,
      impactParameter,
      forwardNeutrons,
      particles,
    };
  }
}
