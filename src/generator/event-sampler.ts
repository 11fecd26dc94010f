import { ComputedSource } from "../amplitudes/computed-source.js";
import { COMPUTED_COVERAGE } from "../amplitudes/coverage.js";
import { AmplitudeModel } from "../amplitudes/model.js";
import type { AmplitudeSource, Coverage } from "../amplitudes/source.js";
import { TableSource } from "../amplitudes/tables/table-source.js";
import { SartreError } from "../errors.js";
import type { Logger } from "../logger.js";
import { EnvelopeSampler, type Overshoots } from "../numerics/envelope-sampler.js";
import type { RandomStream } from "../numerics/random.js";
import { PROTON_MASS2 } from "../physics/constants.js";
import { MESONS } from "../physics/particles.js";
import type { SettingValues } from "../settings/declaration.js";
import type { AmplitudeRecipe } from "./amplitude-plan.js";
import { type Orientation, orientationsOf, type Species } from "./collision.js";
import { type DifferentialCrossSection, PART, summarise } from "./differential.js";
import { Event } from "./event.js";
import { FinalState } from "./final-state/final-state.js";
import { FINE, type Resolution, type Tabulation, tabulate } from "./integrator.js";
import { emptyPhaseSpaceError, limitsOf, regionOf, runRegion } from "./limits.js";
import { intersectRegions, PhaseSpace, type Region } from "./phase-space.js";
import type { PhotonSource } from "./photon/source.js";
import type { CrossSections, KinematicLimits } from "./run-info.js";

/** All that defines a run's events, as plain data from which any thread can build the run. */
export interface RunRecipe {
  /** With the seed that is in use. */
  readonly values: Readonly<SettingValues>;
  readonly species: Species;
  readonly amplitudes: AmplitudeRecipe;
}

/** The box around the allowed points. Throws when there are none. */
export function allowedLimits(values: SettingValues, source: PhotonSource, coverage: Coverage): KinematicLimits {
  const space = new PhaseSpace(source, runRegion(values, coverage), MESONS[values.vectorMesonId].mass);
  if (space.isEmpty) throw emptyPhaseSpaceError(values, coverage);
  return limitsOf(space.bounds);
}

/** The events of a run before any cut on their particles, and their cross sections. */
export class EventSampler {
  readonly limits: KinematicLimits;
  readonly totals: CrossSections;
  readonly overshoots: Overshoots = { count: 0, excess: 0 };
  /** Every orientation has the same cross section, so the first stands for all. */
  private readonly source: PhotonSource;
  private readonly amplitudes: AmplitudeSource;
  private readonly region: Region;
  private readonly integrand: DifferentialCrossSection;
  private readonly sampler: EnvelopeSampler;
  /** One for each orientation. */
  private readonly finalStates: readonly FinalState[];

  constructor(
    private readonly recipe: RunRecipe,
    private readonly logger: Logger,
    orientations: readonly Orientation[] = orientationsOf(recipe.values, recipe.species),
  ) {
    const { values, species, amplitudes } = recipe;
    this.source = orientations[0].source;
    this.finalStates = orientations.map(
      ({ source, direction }) => new FinalState(source, direction, species.target, values),
    );
    let limits: KinematicLimits;
    if (amplitudes.kind === "tables") {
      this.amplitudes = new TableSource(amplitudes.tables, values, logger);
      limits = allowedLimits(values, this.source, this.amplitudes.coverage);
      this.region = runRegion(values, this.amplitudes.coverage);
    } else {
      limits = allowedLimits(values, this.source, COMPUTED_COVERAGE);
      this.amplitudes = new ComputedSource(new AmplitudeModel(amplitudes.model), limits);
      this.region = runRegion(values, COMPUTED_COVERAGE);
    }

    const tabulation = tabulate(this.source, this.region, this.amplitudes, values, FINE);
    const crossSections = Object.freeze(this.integralsOf(tabulation));
    if (!tabulation || crossSections.total === 0)
      throw new SartreError("The cross section is zero everywhere within the limits.");
    this.integrand = tabulation.integrand;
    this.sampler = new EnvelopeSampler(tabulation.integrand, tabulation.grid, this.overshoots);

    this.limits = limits;
    this.totals = crossSections;
  }

  private integralsOf(tabulation: Tabulation | undefined): CrossSections {
    const parts = tabulation?.grid.integrals() ?? new Float64Array(PART.count);
    return summarise(parts.map((part) => part * this.finalStates.length));
  }

  /** Integrated over the part of a box that lies within the run's limits. */
  crossSections(box: Partial<KinematicLimits> = {}, resolution: Resolution = FINE): CrossSections {
    const region = intersectRegions(this.region, regionOf(box));
    return this.integralsOf(tabulate(this.source, region, this.amplitudes, this.recipe.values, resolution));
  }

  draw(eventNumber: number, random: RandomStream): Event {
    const { source, integrand, sampler, finalStates } = this;
    const finalState = finalStates[finalStates.length > 1 && random.uniform() < 0.5 ? 1 : 0];

    const density = sampler.draw(random);
    let part = 0;
    for (let rest = density * random.uniform() - integrand.parts[0]; rest > 0 && part < PART.count - 1; ) {
      rest -= integrand.parts[++part];
    }
    const isLongitudinal = (part & PART.longitudinal) !== 0;
    const isIncoherent = (part & PART.incoherent) !== 0;
    const { point } = integrand.space;
    const particles = finalState.build(point, isLongitudinal, isIncoherent, random);

    const { Q2 } = finalState.photon;
    const transfer = point.W2 + Q2 - PROTON_MASS2;
    const emitterMass = source.emitter.unit.mass;
    return new Event(
      {
        eventNumber,
        Q2,
        W: Math.sqrt(point.W2),
        t: point.t,
        x: Q2 / transfer,
        y: transfer / (source.s - PROTON_MASS2 - emitterMass * emitterMass),
        s: source.s,
        xpom: point.xpom,
        beta: Q2 / (transfer * point.xpom),
        crossSectionRatioLT: integrand.ratioLT,
        polarization: isLongitudinal ? "longitudinal" : "transverse",
        diffractiveMode: isIncoherent ? "incoherent" : "coherent",
        excitationEnergy: finalState.excitation,
        particles,
      },
      this.logger,
    );
  }
}
