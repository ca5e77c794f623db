import { branchAndBound } from "./branch-and-bound.ts";
import { evolve, type Generation } from "./genetic.ts";
import { shortfallOf } from "./liabilities.ts";
import { bestWithin, boxOf, isWithin } from "./limits.ts";
import { normalRuin } from "./normal-ruin.ts";
import {
  type Algorithm,
  type ByClass,
  CLASSES,
  DEFAULT_SCENARIOS,
  dot,
  type Mix,
  type Programme,
} from "./programme.ts";
import { drawGrowth } from "./returns.ts";
import type { Ruin } from "./ruin.ts";
import { assetsNeeded, safestMix } from "./safest.ts";
import { ScenarioRuin } from "./scenario-ruin.ts";
import { type SolvencyOneMargin, solvencyOneMargin } from "./solvency-one.ts";

interface Sampled {
  readonly value: number;
  readonly standard_error: number;
}

/** A mix, on the scenarios of the search or in closed form. */
export interface AssessedMix {
  readonly weights: ByClass<number>;
  readonly mean_return: number;
  readonly volatility: number;
  readonly ruin_probability: number;
  /** The least assets today that would keep its ruin under the limit. Absent if no amount would. */
  readonly assets_needed?: number;
  readonly within_limits: boolean;
  /** The mix's figures on scenarios that the search never saw. Absent in closed form. */
  readonly fresh?: { readonly mean_return: Sampled; readonly ruin_probability: Sampled };
}

export interface ProgrammeAnswer {
  /** `infeasible` is proved. `not-found` is not. */
  readonly status: "solved" | "infeasible" | "not-found";
  readonly algorithm: Algorithm;
  readonly assets: number;
  readonly ruin_limit: number;
  /** The numbers of scenarios are absent in closed form. */
  readonly scenarios?: number;
  readonly fresh_scenarios?: number;
  readonly mean_returns: ByClass<number>;
  readonly best?: AssessedMix;
  /** `branch-and-bound`: no mix within the limits and under the limit on ruin has a greater mean return. */
  readonly return_bound?: number;
  /** Where there is no `best`: the mix found to need the least assets. */
  readonly safest?: AssessedMix;
  /** The optimum under the investment limits alone. */
  readonly solvency_1_best: AssessedMix;
  readonly current?: AssessedMix;
  readonly solvency_1_margin?: SolvencyOneMargin;
  readonly genetic?: {
    readonly draws: number;
    readonly survivors: number;
    readonly generations: readonly Generation[];
  };
}

export interface Solved {
  readonly answer: ProgrammeAnswer;
  /** `genetic`: the last generation, best first. */
  readonly population: readonly (ByClass<number> & { readonly mean_return: number })[];
}

const byClass = (values: readonly number[]) =>
  Object.fromEntries(CLASSES.map((name, k) => [name, values[k]])) as ByClass<number>;

/** What the search sees of ruin, and the fresh scenarios that its answer is checked on. */
function ruinOf(programme: Programme, seed: number): { ruin: Ruin; scenarios?: number; fresh?: ScenarioRuin } {
  const { assets, returns, liabilities, scenarios = DEFAULT_SCENARIOS[programme.algorithm] } = programme;
  if (returns.model === "normal" && "mean" in liabilities) return { ruin: normalRuin(assets, returns, liabilities) };
  const shortfall = shortfallOf(liabilities);
  const sample = (purpose: string, count: number) =>
    new ScenarioRuin(assets, drawGrowth(returns, seed, purpose, count), shortfall);
  return {
    ruin: sample("programme search", scenarios),
    scenarios,
    fresh: sample("programme recheck", programme.fresh_scenarios),
  };
}

function recheck(mix: Mix, fresh: ScenarioRuin): AssessedMix["fresh"] {
  return {
    mean_return: {
      value: dot(fresh.meanGrowth, mix) - 1,
      standard_error: fresh.volatility(mix) / Math.sqrt(fresh.scenarios),
    },
    ruin_probability: { value: fresh.probability(mix), standard_error: fresh.standardError(mix) },
  };
}

/** The mix of greatest mean return within the investment limits, whose probability of ruin is under its limit. */
export function solveProgramme(programme: Programme, seed: number): Solved {
  const { assets, algorithm, ruin_limit, current_mix, solvency_1 } = programme;
  const limits = boxOf(programme.limits);
  const { ruin, scenarios, fresh } = ruinOf(programme, seed);
  const meanReturn = (mix: Mix) => dot(ruin.meanGrowth, mix) - 1;
  const assess = (mix: Mix): AssessedMix => ({
    weights: byClass(mix),
    mean_return: meanReturn(mix),
    volatility: ruin.volatility(mix),
    ruin_probability: ruin.probability(mix),
    assets_needed: assetsNeeded(mix, ruin, ruin_limit, assets),
    within_limits: isWithin(limits, mix),
    fresh: fresh && recheck(mix, fresh),
  });
  const unconstrained = bestWithin(limits, ruin.meanGrowth);
  if (!unconstrained) throw new RangeError("No mix is within the investment limits.");

  const evolved = algorithm === "genetic" ? evolve(limits, ruin, ruin_limit, programme.genetic, seed) : undefined;
  const bounded = evolved ? undefined : branchAndBound(limits, ruin, ruin_limit);
  const found = bounded?.best ?? evolved?.population[0];
  const safest = found ? undefined : safestMix(unconstrained, limits, ruin, ruin_limit, assets);
  // Where the feasible mixes are only a sliver, the bounds may run out of work before they meet one.
  const best = bounded && safest && ruin.probability(safest) < ruin_limit ? safest : found;
  return {
    answer: {
      status: best ? "solved" : bounded?.bound === -Infinity ? "infeasible" : "not-found",
      algorithm,
      assets,
      ruin_limit,
      scenarios,
      fresh_scenarios: fresh?.scenarios,
      mean_returns: byClass(ruin.meanGrowth.map((growth) => growth - 1)),
      best: best && assess(best),
      return_bound: best && bounded && Math.max(bounded.bound - 1, meanReturn(best)),
      safest: safest && !best ? assess(safest) : undefined,
      solvency_1_best: assess(unconstrained),
      current: current_mix && assess(CLASSES.map((name) => current_mix[name])),
      solvency_1_margin: solvency_1 && solvencyOneMargin(solvency_1),
      genetic: evolved && {
        draws: programme.genetic.draws,
        survivors: evolved.population.length,
        generations: evolved.generations,
      },
    },
    population: evolved?.population.map((mix) => ({ ...byClass(mix), mean_return: meanReturn(mix) })) ?? [],
  };
}
