import { Moments, type PhasePoint } from "../amplitudes/source.js";
import type { Channel } from "../generator/channel.js";
import { orientationsOf } from "../generator/collision.js";
import { Corrections } from "../generator/corrections.js";
import { Cuts } from "../generator/cuts/cuts.js";
import { addUp, PART } from "../generator/differential.js";
import { EventSampler, integrate, openChannels, type RunRecipe } from "../generator/event-sampler.js";
import { FINE } from "../generator/integrator.js";
import { regionOf } from "../generator/limits.js";
import type { Run } from "../generator/run.js";
import type { CrossSections } from "../generator/run-info.js";
import { silentLogger } from "../logger.js";
import { RandomStream } from "../numerics/random.js";
import type { Steps } from "../numerics/steps.js";

const REACTIONS = 10_000;
const MOST_TRIES = 4_000_000;
const TRIES_PER_STEP = 1000;

interface Reaction {
  readonly channel: number;
  readonly point: PhasePoint;
  readonly part: number;
}

const channelsOf = (recipe: RunRecipe): Channel[] =>
  openChannels(recipe, orientationsOf(recipe.values, recipe.species), silentLogger);

function* acceptedReactions(channels: readonly Channel[], cuts: Cuts): Steps<Reaction[]> {
  const sampler = new EventSampler(channels, regionOf({}), FINE, cuts);
  const random = new RandomStream(0);
  const reactions: Reaction[] = [];
  for (let tries = 1; reactions.length < REACTIONS && (tries <= MOST_TRIES || reactions.length === 0); tries++) {
    const attempt = sampler.attempt(random);
    if (attempt && cuts.accepts(attempt.particles))
      reactions.push({ channel: channels.indexOf(attempt.channel), point: { ...attempt.point }, part: attempt.part });
    if (tries % TRIES_PER_STEP === 0) yield;
  }
  return reactions;
}

/** dσ/dt of each reaction, up to factors that no parameter changes. */
function densitiesOf(reactions: readonly Reaction[], channels: readonly Channel[]): number[] {
  const corrections = new Corrections(channels[0].values, true);
  const [transverse, longitudinal] = [new Moments(), new Moments()];
  return reactions.map(({ channel, point, part }) => {
    channels[channel].model.amplitudes.evaluate(point, transverse, longitudinal);
    const moments = part & PART.longitudinal ? longitudinal : transverse;
    return corrections.factor(moments) * (part & PART.incoherent ? moments.variance : moments.mean ** 2);
  });
}

/**
 * Gives the run's cross sections for a recipe with other parameters. With cuts, one sample of reactions that pass is
 * weighted anew, since the error of counting twice would hide the difference.
 */
export function* variedCrossSections(run: Run): Steps<(recipe: RunRecipe) => CrossSections> {
  const cuts = Cuts.of(run.recipe.values);
  if (!cuts) return (recipe) => integrate(channelsOf(recipe), regionOf({}), FINE);
  const channels = channelsOf(run.recipe);
  const reactions = yield* acceptedReactions(channels, cuts);
  const central = densitiesOf(reactions, channels);
  const sumOf = (weights: readonly number[]): CrossSections => {
    const parts = new Float64Array(PART.count);
    for (const [i, { part }] of reactions.entries()) parts[part] += weights[i];
    return addUp([parts]);
  };
  const counts = sumOf(central.map(() => 1));
  return (recipe) => {
    const weighted = sumOf(densitiesOf(reactions, channelsOf(recipe)).map((density, i) => density / central[i]));
    const varied = (name: keyof CrossSections): number => {
      // A part too small to be in the sample follows the total.
      const followed = counts[name] > 0 ? name : "total";
      return (run.info.crossSections[name] * weighted[followed]) / counts[followed];
    };
    return {
      total: varied("total"),
      coherent: varied("coherent"),
      incoherent: varied("incoherent"),
      transverse: varied("transverse"),
      longitudinal: varied("longitudinal"),
    };
  };
}
