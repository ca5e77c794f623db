// Fills in the risks that a study implies without stating them, so that its snapshot states them all.

import type { Assumptions } from "../../capital/standard-formula/assumptions.ts";
import { regimeOn } from "../../capital/standard-formula/parameters.ts";
import { Rules } from "../../capital/standard-formula/rules.ts";
import type { Bond } from "../../fund/fund.ts";
import type { Report } from "../../io/diagnostics.ts";
import { isWhole } from "../../io/yaml/validate.ts";
import { dependenceOf } from "../../scenarios/dependence.ts";
import type { Economy, RealWorld } from "../../scenarios/parameters.ts";
import { isNamed } from "../../scenarios/real-world/issuers.ts";
import { NAMED_RISKS, USUAL_DEFAULTS } from "../../scenarios/real-world/risk-laws.ts";
import { outerMoves } from "../../scenarios/yearly-moves.ts";
import type { DraftSnapshot } from "../common/check.ts";
import { inflationIsSound } from "../inflation/checks.ts";
import { type Exposures, presetLaws } from "./preset.ts";
import { presetCorrelations } from "./preset-correlations.ts";
import { riskFault } from "./risk-checks.ts";

export type DraftFund = Pick<DraftSnapshot, "assets" | "liabilities" | "standard_formula">;

function exposuresOf(funds: readonly DraftFund[]): Exposures {
  const hasRows = (rows: object | null | undefined) => (Array.isArray(rows) ? rows.length > 0 : Boolean(rows));
  return {
    bonds: funds.flatMap(({ assets }) => assets?.bonds ?? []).filter((bond) => isWhole<Bond>(bond)) as Bond[],
    currencies: funds.flatMap(({ assets, standard_formula: given }) =>
      [given?.equity, given?.property, ...Object.values(assets?.indices ?? {})].flatMap((holding) =>
        Object.keys(holding?.currencies ?? {}),
      ),
    ),
    savers: funds.some(({ liabilities }) => hasRows(liabilities?.model_points)),
    annuitants: funds.some(({ liabilities }) => hasRows(liabilities?.annuities)),
  };
}

/** The study's `real_world`, with the preset's laws, and with defaults if rated lines name their issuers. */
export function completedRealWorld(study: DraftSnapshot, funds: readonly DraftFund[], report: Report) {
  const stated = study.real_world;
  const held = exposuresOf(funds);
  const drawsIssuers = held.bonds.some((bond) => isNamed(bond) && bond.rating !== undefined);
  if (!stated?.preset) return stated && drawsIssuers ? { default: USUAL_DEFAULTS, ...stated } : stated;

  const { valuation_date: date, standard_formula: given } = study;
  const overrides = { parameters: given?.parameters };
  const rules = new Rules(regimeOn(date ?? ""), date ?? "", isWhole<Assumptions>(overrides) ? overrides : {});
  const preset = presetLaws(held, rules, given?.currency ?? undefined);
  const laws = {
    ...preset,
    ...stated,
    ...(preset.currencies && stated.currencies && { currencies: { ...preset.currencies, ...stated.currencies } }),
    ...(preset.spread &&
      stated.spread?.volatility && {
        spread: { volatility: { ...preset.spread.volatility, ...stated.spread.volatility } },
      }),
  };
  const economy = { horizon: study.horizon, curve: study.curve, models: study.models, real_world: laws };
  if (!isWhole<Economy>(economy)) return laws;
  let sound = true;
  inflationIsSound(study, (_, { warning }) => {
    sound &&= Boolean(warning);
  });
  return sound ? joined(economy, rules, report) : laws;
}

function joined(economy: Economy, rules: Rules, report: Report): RealWorld {
  const { models, real_world: laws } = economy;
  const warn = (message: string, remedy: string) =>
    report(["real_world", "preset"], { message, remedy, warning: true });
  const copula = laws.dependence ?? { copula: "gaussian", correlations: models.dependence?.correlations ?? {} };
  if (copula.copula === "clayton") {
    const remedy = "List under real_world.dependence.factors all that move together, or use another copula.";
    warn("Clayton's copula takes no correlations, so the regulation's are not used.", remedy);
    return laws;
  }

  const factors = [
    ...(["equity", "property", "credit"] as const).filter((name) => models[name]),
    ...NAMED_RISKS.filter((name) => name !== "government_spread" && !riskFault(name, { models, real_world: laws })),
    ...Object.keys(laws.currencies ?? {}).sort(),
  ];
  const implied = dependenceOf({ ...models, dependence: undefined })?.correlations ?? {};
  const indices = Object.keys(models.indices ?? {}).sort();
  const moves = outerMoves({ ...economy, real_world: { ...laws, dependence: copula } });
  const found = presetCorrelations(factors, { stated: copula.correlations, implied, indices, moves }, rules);
  if (!found) return laws;
  if (found.scale < 1)
    warn(
      `The regulation's correlations cannot hold beside the study's own, so they are scaled to ${Math.round(100 * found.scale)}% of their size.`,
      "Review those of the snapshot, and state yours in real_world.dependence.",
    );
  return { ...laws, dependence: { ...copula, correlations: found.correlations } };
}
