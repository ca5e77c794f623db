import { variance } from "../../../numerics/statistics.ts";
import type { EconomicModel, OuterScenario } from "../../../scenarios/economic-model.ts";
import type { RealWorld } from "../../../scenarios/parameters.ts";
import { Moves } from "../../moves.ts";
import { spreadScenarios } from "../../outer-sample.ts";
import { PROXY } from "../constants.ts";
import { MOST_FEW_FACTORS } from "./constants.ts";

/** What the estimator knows of a model: the variables in which own funds are continuous. */
export interface Coordinates {
  readonly drivers: number;
  /** Each is of order 1. */
  of(scenario: OuterScenario): readonly number[];
  /** Whether the same issuers' loss holds in all these scenarios. */
  onOneStep(scenarios: readonly OuterScenario[]): boolean;
}

/** For a loss that is continuous in its drivers. */
export const plainCoordinates = (drivers: number): Coordinates => ({ drivers, of: (z) => z, onOneStep: () => true });

/** Whether the loss can have atoms: some factor is an event, or the default of a name. */
export function hasSteps(model: EconomicModel, { mass_lapse, catastrophe, operational }: RealWorld): boolean {
  return Boolean(mass_lapse?.share || catastrophe?.excess_deaths || operational?.of_reserves || model.risks.issuers);
}

/** Over five factors, or any with steps, take the estimator for many factors. */
export function hasManyFactors(model: EconomicModel, realWorld: RealWorld): boolean {
  return model.riskFactors.length > MOST_FEW_FACTORS || hasSteps(model, realWorld);
}

/** The year's moves, each over its spread in scenarios that reach the tails, where events and defaults happen. */
export function coordinatesOf(model: EconomicModel): Coordinates {
  const { drivers } = model;
  const moves = new Moves(model);
  const sample = spreadScenarios(0, drivers, PROXY.scalingScenarios).map((scenario) => moves.of(scenario));
  const scales = moves.names.map((_, k) => Math.sqrt(variance(sample.map((row) => row[k]))) || 1);
  return {
    drivers,
    of: (scenario) => moves.of(scenario).map((move, k) => move / scales[k]),
    onOneStep: (scenarios) => new Set(scenarios.map((scenario) => model.risksIn(scenario).issuers?.loss)).size === 1,
  };
}
