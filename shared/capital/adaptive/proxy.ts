import { mean } from "../../numerics/statistics.ts";
import type { OuterScenario } from "../../scenarios/economic-model.ts";
import type { Batch, Method } from "../method.ts";
import { OuterCloud } from "../outer-cloud.ts";
import { spreadScenarios } from "../outer-sample.ts";
import type { Surface } from "../scr.ts";
import type { Budget } from "./budget.ts";
import { ANCHORS, PROXY } from "./constants.ts";
import { KinkProbe } from "./kink.ts";
import type { Scales } from "./precision.ts";
import type { Fit } from "./spline-fit.ts";

/**
 * Learns own funds as a function of the outer scenario, from scenarios valued on the same few inner paths. Sharing
 * them makes the values a smooth function, which a spline follows closely; their common error is smoother still.
 */
export class ProxyTraining {
  /** The proxy's typical error on the last scenarios that it had not seen. */
  misfit = 0;
  /** See `KinkProbe`. */
  kink = 0;
  private readonly fit: Fit;
  private readonly seed: number;
  private readonly drivers: number;
  private readonly perRound: number;
  private readonly paths: number;
  private readonly scenarios: OuterScenario[];
  private readonly values: number[] = [];

  /** Training takes half of the budget at most. */
  constructor(seed: number, drivers: number, budget: Budget, fit: Fit) {
    this.fit = fit;
    this.seed = seed;
    this.drivers = drivers;
    this.perRound = PROXY.scenariosPerRound(drivers);
    this.paths = Math.min(PROXY.mostPaths(drivers), budget.pathsEach(this.perRound, PROXY.roundBudgetShare));
    this.scenarios = spreadScenarios(seed, drivers, this.perRound);
  }

  pilot(): Batch {
    return this.batch([...this.scenarios]);
  }

  /** Takes the pilot's values, then adds scenarios around the quantile until the proxy foresees them well. */
  *refine(pilot: readonly number[], budget: Budget, scalesOf: (cloud: OuterCloud) => Scales): Method<Scales> {
    this.values.push(...pilot);
    for (let round = 0; ; round++) {
      const proxy = this.fit(this.scenarios, this.values);
      const cloud = new OuterCloud(
        this.seed,
        this.drivers,
        proxy,
        PROXY.cloudScramblings,
        PROXY.cloudScenarios(this.drivers),
      );
      const scales = scalesOf(cloud);
      const fitsWell = round >= PROXY.fewestRefinements && this.misfit <= PROXY.goodMisfit * scales.bandwidth;
      if (fitsWell || round === PROXY.mostRefinements) {
        const probe = new KinkProbe(proxy, cloud, scales.bandwidth);
        const [{ ownFunds }] = yield* budget.spend("proxy", [this.batch(probe.scenarios)]);
        this.kink = probe.kink(ownFunds);
        return scales;
      }

      // The band is as wide as the proxy has been wrong, so that no scenario outside it is likely to cross the quantile.
      const width = Math.max(
        round === 0 ? scales.tail : 0,
        PROXY.bandInBandwidths * scales.bandwidth,
        PROXY.bandInMisfits * this.misfit,
      );
      const picks = cloud.pick(this.perRound, width, `proxy ${round}`);
      const scenarios = picks.map((pick) => pick.scenario);
      const [{ ownFunds }] = yield* budget.spend("proxy", [this.batch(scenarios)]);
      this.scenarios.push(...scenarios);
      this.values.push(...ownFunds);
      this.misfit = Math.sqrt(mean(picks.map((pick, i) => (ownFunds[i] - pick.proxy) ** 2)));
    }
  }

  /** The final proxy: corrected for the error of its few shared paths, by valuing anchor scenarios on more. */
  *finish(tailPaths: number, budget: Budget): Method<Surface> {
    const { scenarios, values } = this;
    const count = ANCHORS.count(this.drivers);
    const paths = Math.max(tailPaths, Math.min(ANCHORS.paths, budget.pathsEach(count, ANCHORS.budgetShare)));
    if (paths <= this.paths) return this.fit(scenarios, values);
    const anchors = Array.from({ length: count }, (_, k) => Math.floor(((k + 0.5) * scenarios.length) / count));
    const anchorScenarios = anchors.map((i) => scenarios[i]);
    const [{ ownFunds }] = yield* budget.spend("proxy", [this.batch(anchorScenarios, paths)]);
    const error = this.fit(
      anchorScenarios,
      anchors.map((i, k) => values[i] - ownFunds[k]),
    );
    return this.fit(
      scenarios,
      values.map((value, i) => value - error.at(scenarios[i])),
    );
  }

  private batch(scenarios: readonly OuterScenario[], paths = this.paths): Batch {
    return { starts: { kind: "given", scenarios }, purpose: "proxy", sharedPaths: true, paths };
  }
}
