import { EconomicModel } from "../../shared/scenarios/economic-model.ts";
import { valuing } from "../support/engine.ts";

/** The scenario in which the named risks take these scores. It holds where no copula joins them to others. */
export function scenarioOf(subject, scores, markets = 0) {
  const { marketDrivers, risks } = new EconomicModel(subject);
  return [...Array(marketDrivers).fill(markets), ...risks.names.map((name) => scores[name] ?? 0)];
}

export const given = (scenarios, paths = 2) => ({
  starts: { kind: "given", scenarios },
  purpose: "test",
  sharedPaths: true,
  paths,
});

/** The totals of some outer scenarios, all on the same inner paths. */
export const valuedIn = (subject, scenarios, paths = 2) => valuing(subject, 1)([given(scenarios, paths)])[0];

export const withRisks = (subject, laws) => ({ ...subject, real_world: { ...subject.real_world, ...laws } });
