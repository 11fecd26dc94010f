import type { Nucleus } from "../../nucleus/nucleus.js";
import type { RandomStream } from "../../numerics/random.js";
import { FourVector } from "../../physics/four-vector.js";
import type { FinalState } from "../final-state/final-state.js";
import { addBreakupProducts, type Product } from "../final-state/record.js";
import { LINE, type Particle, STATUS } from "../particle.js";
import type { HadronField } from "../photon/hadron-field.js";
import { exciteBoth } from "./excitation-vertex.js";
import { ImpactSampler } from "./impact-parameter.js";
import type { NeutronClass } from "./neutron-class.js";

/** Only in the slowest collisions can the beams lack the energy for a deposit. */
const MOST_DRAWS = 100;

/** Dissociates both outgoing nuclei by the further photons of their passage. */
export class ForwardNeutrons {
  readonly impactParameters: ImpactSampler;
  private readonly intactEmitter: readonly Product[];

  constructor(
    field: HadronField,
    private readonly neutronClass: NeutronClass,
    { Z, A, pdgId, mass }: Nucleus,
  ) {
    this.impactParameters = new ImpactSampler(field);
    this.intactEmitter = [{ Z, A, pdgId, p: new FourVector(0, 0, 0, mass) }];
  }

  /**
   * Appends the products of lines 6 and 2 to the last reaction of the final state. An excited nucleus takes momentum
   * along z from its partner, so an intact partner is listed again, as its own sole product.
   * @param direction 1 when the target flies along +z
   * @param b in fm
   * @returns the neutrons along +z and along −z; undefined if the masses do not fit
   */
  addTo(
    particles: Particle[],
    finalState: FinalState,
    direction: number,
    b: number,
    random: RandomStream,
  ): [number, number] | undefined {
    const recoil = particles[LINE.recoil];
    const scattered = particles[LINE.scattered];
    const isIncoherent = recoil.status === STATUS.intermediate;
    for (let draws = 0; draws < MOST_DRAWS; draws++) {
      const { emitter, target } = this.neutronClass.draw(b, random);
      if (emitter.deposit === 0 && target.deposit === 0) {
        if (isIncoherent) addBreakupProducts(particles, finalState.targetProducts(0, random));
        return [0, 0];
      }
      const targetMass = recoil.generatedMass + target.deposit;
      const emitterMass = scattered.generatedMass + emitter.deposit;
      const excited = exciteBoth(recoil.wholeMomentum, targetMass, scattered.wholeMomentum, emitterMass, direction);
      if (!excited) continue;
      const ofTarget =
        target.deposit > 0 && !isIncoherent ? target.products : finalState.targetProducts(target.deposit, random);
      const ofEmitter = emitter.deposit > 0 ? emitter.products : this.intactEmitter;
      addBreakupProducts(particles, ofTarget, LINE.recoil, excited[0], targetMass);
      addBreakupProducts(particles, ofEmitter, LINE.scattered, excited[1], emitterMass);
      return direction > 0 ? [target.neutrons, emitter.neutrons] : [emitter.neutrons, target.neutrons];
    }
    return undefined;
  }
}
