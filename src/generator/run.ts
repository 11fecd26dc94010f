import { ComputedSource } from "../amplitudes/computed-source.js";
import { COMPUTED_COVERAGE } from "../amplitudes/coverage.js";
import { AmplitudeModel } from "../amplitudes/model.js";
import type { AmplitudeSource, Coverage } from "../amplitudes/source.js";
import { TableSource } from "../amplitudes/tables/table-source.js";
import { SartreError } from "../errors.js";
import type { Logger } from "../logger.js";
import { EnvelopeSampler, type Overshoots } from "../numerics/envelope-sampler.js";
import { addScaled } from "../numerics/matrix.js";
import { RandomStream } from "../numerics/random.js";
import { PROTON_MASS2 } from "../physics/constants.js";
import { MESONS } from "../physics/particles.js";
import type { SettingValues } from "../settings/declaration.js";
import type { AmplitudeRecipe } from "./amplitude-plan.js";
import { type Orientation, orientationsOf, type Species } from "./collision.js";
import { type DifferentialCrossSection, PART, summarise } from "./differential.js";
import { Event } from "./event.js";
import { FinalState } from "./final-state/final-state.js";
import { COARSE, FINE, type Resolution, type Tabulation, tabulate } from "./integrator.js";
import { emptyPhaseSpaceError, limitsOf, regionOf, runRegion } from "./limits.js";
import { intersectRegions, PhaseSpace, type Region } from "./phase-space.js";
import type { CrossSections, KinematicLimits, RunInfo } from "./run-info.js";

/** The fits behind the dipole models used x_P up to this. */
export const LARGEST_FITTED_XPOM = 0.01;

/** All that defines a run's events, as plain data from which any thread can build the run. */
export interface RunRecipe {
  /** With the seed that is in use. */
  readonly values: Readonly<SettingValues>;
  readonly species: Species;
  readonly amplitudes: AmplitudeRecipe;
}

/** The events of one orientation. */
interface Channel {
  /** nb */
  readonly crossSection: number;
  readonly integrand: DifferentialCrossSection;
  readonly sampler: EnvelopeSampler;
  readonly finalState: FinalState;
}

/** The box around the allowed points of every orientation. Throws when there are none. */
export function allowedLimits(
  values: SettingValues,
  orientations: readonly Orientation[],
  coverage: Coverage,
): KinematicLimits {
  const region = runRegion(values, coverage);
  const spaces = orientations.map(({ source }) => new PhaseSpace(source, region, MESONS[values.vectorMesonId].mass));
  const bounds = spaces.filter((space) => !space.isEmpty).map((space) => space.bounds);
  if (bounds.length === 0) throw emptyPhaseSpaceError(values, coverage);
  return limitsOf(bounds);
}

export function describeOvershoots({ count, excess }: Overshoots, events: number): string {
  return (
    `The cross section exceeded the sampler's envelope in ${count} of ${events} events, ` +
    `so about ${excess.toPrecision(2)} events are missing near those points. Narrower limits make the envelope finer.`
  );
}

/** An initialised generator. Event n depends on the recipe and on n alone. */
export class Run {
  readonly info: RunInfo;
  readonly overshoots: Overshoots = { count: 0, excess: 0 };
  private readonly orientations: readonly Orientation[];
  private readonly amplitudes: AmplitudeSource;
  private readonly region: Region;
  private readonly channels: readonly Channel[];
  private readonly random = new RandomStream(0);

  constructor(
    readonly recipe: RunRecipe,
    private readonly logger: Logger,
    orientations: readonly Orientation[] = orientationsOf(recipe.values, recipe.species),
  ) {
    const { values, species, amplitudes } = recipe;
    this.orientations = orientations;
    let limits: KinematicLimits;
    if (amplitudes.kind === "tables") {
      this.amplitudes = new TableSource(amplitudes.tables, values, logger);
      limits = allowedLimits(values, orientations, this.amplitudes.coverage);
      this.region = runRegion(values, this.amplitudes.coverage);
    } else {
      limits = allowedLimits(values, orientations, COMPUTED_COVERAGE);
      this.amplitudes = new ComputedSource(new AmplitudeModel(amplitudes.model), limits);
      this.region = runRegion(values, COMPUTED_COVERAGE);
    }

    const tabulations = this.tabulateAll(this.region, FINE);
    this.channels = tabulations.flatMap((tabulation, i) => {
      const crossSection = tabulation ? summarise(tabulation.grid.integrals()).total : 0;
      if (!tabulation || crossSection === 0) return [];
      const { integrand, grid } = tabulation;
      const finalState = new FinalState(orientations[i].source, orientations[i].direction, species.target, values);
      return [{ crossSection, integrand, finalState, sampler: new EnvelopeSampler(integrand, grid, this.overshoots) }];
    });
    if (this.channels.length === 0) throw new SartreError("The cross section is zero everywhere within the limits.");

    const crossSections = Object.freeze(sumOf(tabulations));
    const aboveFits = this.crossSections({ xpom: { min: LARGEST_FITTED_XPOM, max: Infinity } }, COARSE).total;
    this.info = {
      settings: values,
      crossSections,
      limits,
      amplitudeSource: amplitudes.kind,
      decayDaughterId: values.decayDaughterId,
      shareAboveFitRange: limits.xpom.min >= LARGEST_FITTED_XPOM ? 1 : Math.min(1, aboveFits / crossSections.total),
    };
  }

  private tabulateAll(region: Region, resolution: Resolution): (Tabulation | undefined)[] {
    return this.orientations.map(({ source }) =>
      tabulate(source, region, this.amplitudes, this.recipe.values, resolution),
    );
  }

  /** Integrated over the part of a box that lies within the run's limits. */
  crossSections(box: Partial<KinematicLimits> = {}, resolution: Resolution = FINE): CrossSections {
    return sumOf(this.tabulateAll(intersectRegions(this.region, regionOf(box)), resolution));
  }

  /** In nb, between each two of the increasing edges in |t|. */
  tSpectrum(edges: readonly number[]): { coherent: number[]; incoherent: number[] } {
    const bins = edges.slice(1).map((high, i) => this.crossSections({ t: { min: -high, max: -edges[i] } }, COARSE));
    return { coherent: bins.map((bin) => bin.coherent), incoherent: bins.map((bin) => bin.incoherent) };
  }

  eventAt(eventNumber: number): Event {
    const { random, channels } = this;
    random.restart(this.recipe.values.seed, eventNumber);
    const isTurned = channels.length > 1 && random.uniform() * this.info.crossSections.total > channels[0].crossSection;
    const { integrand, sampler, finalState } = channels[isTurned ? 1 : 0];

    const density = sampler.draw(random);
    let part = 0;
    for (let rest = density * random.uniform() - integrand.parts[0]; rest > 0 && part < PART.count - 1; ) {
      rest -= integrand.parts[++part];
    }
    const isLongitudinal = (part & PART.longitudinal) !== 0;
    const isIncoherent = (part & PART.incoherent) !== 0;
    const { point, source } = integrand.space;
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

function sumOf(tabulations: readonly (Tabulation | undefined)[]): CrossSections {
  const parts = new Float64Array(PART.count);
  for (const tabulation of tabulations) if (tabulation) addScaled(parts, tabulation.grid.integrals(), 1);
  return summarise(parts);
}
