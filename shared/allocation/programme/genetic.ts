import { randomWords, toUniform } from "../../numerics/random.ts";
import { type Box, roomFor } from "./limits.ts";
import { BONDS, between, CLASSES, dot, type GeneticSettings, type Mix } from "./programme.ts";
import type { Ruin } from "./ruin.ts";

/** The population's mean returns. Generation 0 is the draws that survived. */
export interface Generation {
  readonly generation: number;
  readonly minimum: number;
  readonly mean: number;
  readonly maximum: number;
}

export interface Evolved {
  /** Best first. Empty if no draw was under the limit. */
  readonly population: readonly Mix[];
  readonly generations: readonly Generation[];
}

const BLOCK = 4096;

function uniformSequence(seed: number): () => number {
  let block: Int32Array;
  let drawn = 0;
  return () => {
    if (drawn % BLOCK === 0) block = randomWords({ seed, purpose: "programme genetic", index: drawn / BLOCK }, BLOCK);
    return toUniform(block[drawn++ % BLOCK]);
  };
}

/** In a random order, each class takes a uniform part of the room that it has left. Bonds take the rest, if they may. */
function randomMix(limits: Box, uniform: () => number): Mix {
  const order = CLASSES.map((_, k) => k);
  for (let i = order.length - 1; i > 0; i--) {
    const j = Math.floor(uniform() * (i + 1));
    [order[i], order[j]] = [order[j], order[i]];
  }
  const mix = [...limits.least];
  for (const k of order) mix[k] += uniform() * roomFor(k, limits, mix);
  mix[BONDS] += roomFor(BONDS, limits, mix);
  for (const k of order) mix[k] += roomFor(k, limits, mix);
  return mix;
}

/**
 * The genetic algorithm as it was published. A child is the average of its parents and the objective is linear, so
 * no child beats its better parent: only the fresh draws of a mutation can raise the best.
 */
export function evolve(limits: Box, ruin: Ruin, limit: number, settings: GeneticSettings, seed: number): Evolved {
  const uniform = uniformSequence(seed);
  const fitness = (mix: Mix) => dot(ruin.meanGrowth, mix);
  const survives = (mix: Mix) => ruin.probability(mix) < limit;
  const population = Array.from({ length: settings.draws }, () => randomMix(limits, uniform)).filter(survives);
  const size = population.length;
  if (size === 0) return { population, generations: [] };

  const weakerFirst = (): [number, number] => {
    const a = Math.floor(uniform() * size);
    const b = (a + 1 + Math.floor(uniform() * (size - 1))) % size;
    return fitness(population[a]) <= fitness(population[b]) ? [a, b] : [b, a];
  };
  const cross = (): void => {
    const [weaker, stronger] = weakerFirst();
    const child = between(population[weaker], population[stronger], 0.5);
    if (fitness(child) > fitness(population[weaker]) && survives(child)) population[weaker] = child;
  };
  // The newcomer gets in even if it is worse, which restores the variety that averaging takes away.
  const mutate = (): void => {
    const newcomer = randomMix(limits, uniform);
    if (survives(newcomer)) population[weakerFirst()[0]] = newcomer;
  };
  const census = (generation: number): Generation => {
    const returns = Float64Array.from(population, (mix) => fitness(mix) - 1).sort();
    const mean = returns.reduce((total, value) => total + value) / size;
    return { generation, minimum: returns[0], mean, maximum: returns[size - 1] };
  };

  const generations = [census(0)];
  for (let generation = 1; generation <= settings.generations && size > 1; generation++) {
    for (let step = 0; step < size / 2; step++) {
      cross();
      mutate();
    }
    generations.push(census(generation));
  }
  return { population: population.sort((a, b) => fitness(b) - fitness(a)), generations };
}
