// `adaptive` for many risk factors, or for some that have steps. The proxy and the cloud differ from those for a few
// smooth ones. The correction, the interval and the stopping rule are the same.

import { sobolPoints } from "../../../numerics/sobol.ts";
import { mean } from "../../../numerics/statistics.ts";
import type { OuterScenario } from "../../../scenarios/economic-model.ts";
import type { Batch, Method, Totals } from "../../method.ts";
import { openingBatch, openingOwnFunds } from "../../opening.ts";
import type { CapitalEstimate } from "../../scr.ts";
import { firstValuations, type Settings } from "../adaptive.ts";
import { Budget } from "../budget.ts";
import { CLOUD, OPENING, PROXY, SOBOL_RATE, TAIL } from "../constants.ts";
import { KinkProbe } from "../kink.ts";
import { safeBandwidth, scalesOf } from "../precision.ts";
import { Search } from "../search.ts";
import { ActiveSpline } from "./active-spline.ts";
import { AimedCloud } from "./aimed-cloud.ts";
import { AIMED_CLOUD, FIRST_SAMPLE, METRIC, TRAINING } from "./constants.ts";
import type { Coordinates } from "./coordinates.ts";
import { TailLaw } from "./tail-law.ts";

export function* adaptiveOnMany(
  coordinates: Coordinates,
  rounding: number,
  settings: Settings,
): Method<CapitalEstimate> {
  const { seed, tolerance } = settings;
  const { drivers } = coordinates;
  const goal = { tolerance, rounding };
  const budget = new Budget(settings.max_paths);
  const scenarios = pilotScenarios(seed, drivers);
  const perRound = TRAINING.scenariosPerRound(drivers);
  const most = scenarios.length + TRAINING.mostRounds * perRound + 3 * TRAINING.kinkCrossings;
  const paths = Math.max(
    TRAINING.fewestPaths,
    Math.min(TRAINING.mostPaths, budget.pathsEach(most, TRAINING.budgetShare)),
  );
  const batch = (some: readonly OuterScenario[]): Batch => ({
    starts: { kind: "given", scenarios: [...some] },
    purpose: "proxy",
    sharedPaths: true,
    paths,
  });
  const [opening, pilot] = yield* budget.spend("pilot", [
    openingBatch(OPENING.replicates, OPENING.firstPaths),
    batch(scenarios),
  ]);
  const values = [...pilot.ownFunds];
  const scalesFrom = (cloud: AimedCloud) => scalesOf(cloud, openingOwnFunds(opening).value, goal);

  let proxy = new ActiveSpline(coordinates, scenarios, values);
  for (let fit = 1; fit < METRIC.pilotFits; fit++) proxy = new ActiveSpline(coordinates, scenarios, values, proxy);
  const trainingCloud = (law: TailLaw, round: number) =>
    new AimedCloud(
      { seed, purpose: `training cloud ${round}`, law, proxy, scramblings: PROXY.cloudScramblings },
      TRAINING.cloudScenarios,
    );
  let [cloud, misfit] = [trainingCloud(new TailLaw(drivers), 0), 0];
  for (let round = 0; round < TRAINING.mostRounds; round++) {
    const { tail, bandwidth } = scalesFrom(cloud);
    if (round >= TRAINING.fewestRounds && misfit <= PROXY.goodMisfit * bandwidth) break;
    const explores = round < TRAINING.exploringRounds;
    const width = Math.max(explores ? tail : 0, PROXY.bandInBandwidths * bandwidth, PROXY.bandInMisfits * misfit);
    const picks = cloud[explores ? "explore" : "pick"](perRound, width, `proxy ${round}`);
    const added = picks.map((pick) => pick.scenario);
    const [{ ownFunds }] = yield* budget.spend("proxy", [batch(added)]);
    scenarios.push(...added);
    values.push(...ownFunds);
    misfit = Math.sqrt(mean(picks.map((pick, i) => (ownFunds[i] - pick.proxy) ** 2)));
    proxy = new ActiveSpline(coordinates, scenarios, values, proxy);
    cloud = trainingCloud(round + 1 < TRAINING.exploringRounds ? new TailLaw(drivers) : cloud.aim(), round + 1);
  }

  const scales = scalesFrom(cloud);
  const probe = new KinkProbe(proxy, cloud, scales.bandwidth, TRAINING.kinkCrossings, coordinates.onOneStep);
  const [probed] = yield* budget.spend("proxy", [batch(probe.scenarios)]);
  const kink = probe.kink(probed.ownFunds);

  const source = { seed, purpose: "outer cloud", law: cloud.aim(), proxy, scramblings: AIMED_CLOUD.scramblings };
  let last = new AimedCloud(source, AIMED_CLOUD.firstSize);
  const allowed = AIMED_CLOUD.varianceShare * (scalesFrom(last).targetWidth / CLOUD.errorsPerWidth) ** 2;
  while (last.quantileError.variance > allowed && last.size < AIMED_CLOUD.largestSize) last = last.doubled();

  const { start, first } = firstSample(safeBandwidth(scales, kink), opening, budget);
  const estimate = yield* new Search(goal, budget, last, opening, { ...start, misfit, kink }).run(first);
  return {
    ...estimate,
    atQuantile: (count, purpose) => last.atQuantile(count, purpose),
    proxyQuantile: (probability) => last.quantileAt(probability),
  };
}

/** Scenarios in every direction, from a little tamer than the real world's to much wilder. */
function pilotScenarios(seed: number, drivers: number): OuterScenario[] {
  const count = TRAINING.pilotScenarios(drivers);
  const [least, most] = TRAINING.pilotSpread;
  const normals = sobolPoints(drivers, { seed, purpose: "pilot", index: 0 }, 0, count);
  return Array.from({ length: count }, (_, i) => {
    const spread = least + ((most - least) * (i + 0.5)) / count;
    return Array.from(normals.subarray(i * drivers, (i + 1) * drivers), (z) => spread * z);
  });
}

/** The correction starts as over a few factors, but on more scenarios and paths where the budget allows. */
function firstSample(bandwidth: number, opening: Totals, budget: Budget) {
  const usual = firstValuations(bandwidth, opening, budget);
  const affordable = budget.pathsEach(FIRST_SAMPLE.scenarios, TAIL.firstBudgetShare);
  const paths = Math.max(usual.paths, Math.min(FIRST_SAMPLE.paths, affordable));
  const most = Math.max(Math.floor((TAIL.firstBudgetShare * budget.left) / paths), TAIL.fewestFirstScenarios);
  return {
    start: { ...usual, paths, noise: usual.noise * (usual.paths / paths) ** SOBOL_RATE },
    first: { scenarios: Math.min(FIRST_SAMPLE.scenarios, most), doublings: 0 },
  };
}
