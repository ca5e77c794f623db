// The MCR beside a nested SCR: the standard formula's linear MCR, within its corridor of that SCR (article 248).

import { fundsOf } from "../../fund/company.ts";
import { total, unitLinkedReserves } from "../../fund/portfolio.ts";
import { mean, sum } from "../../numerics/statistics.ts";
import { bestEstimateByPolicy } from "../by-policy.ts";
import { onEachFund } from "../each-fund.ts";
import type { Method } from "../method.ts";
import { exact, jackknifed, type PairedEstimate, weighted } from "../paired-estimate.ts";
import type { Insurer, Undertaking } from "../standard-formula/assumptions.ts";
import type { Mean } from "../standard-formula/figures.ts";
import { balanceOf, volumes } from "../standard-formula/fund-plan.ts";
import type { Regime } from "../standard-formula/parameters.ts";
import { formulaProvisions, minimumCapital } from "../standard-formula/requirements.ts";
import { Rules } from "../standard-formula/rules.ts";
import { valuations } from "../standard-formula/valuations.ts";

/** One fund's provisions and capital at risk. Its unit-linked provision is what the fund loses without those reserves. */
function* volumesOf(fund: Insurer, regime: Regime, paths: number) {
  const variants = unitLinkedReserves(fund) > 0 ? [{ unitLinked: 0 }] : [];
  const valued = yield* valuations(fund, variants, paths);
  const rules = new Rules(regime, fund.valuation_date, fund.standard_formula);
  const sizes = volumes(fund, bestEstimateByPolicy(fund), balanceOf(fund, valued, variants), rules);
  return { ...sizes, whole: valued.base.totals, euro: (variants[0] ? valued.of(variants[0]) : valued.base).totals };
}

/** Returns what gives the MCR for an SCR. The transitional is left out, as it is from the nested ratio's own funds. */
export function* minimumFor(
  study: Undertaking,
  regime: Regime,
  paths: number,
): Method<(scr: PairedEstimate) => PairedEstimate> {
  const methods = fundsOf(study).map((fund) => volumesOf(fund, regime, paths));
  const funds = "funds" in study ? (yield* onEachFund(study, methods)).funds : [yield* methods[0]];
  const rules = new Rules(regime, study.valuation_date, study.standard_formula);
  const by = (average: Mean, scr: number) => {
    const [guaranteed, inEuros, bestEstimate] = [
      funds.map(({ whole }) => whole.guaranteed),
      funds.map(({ euro }) => euro.guaranteed),
      funds.map(({ whole }) => whole.bestEstimate),
    ].map((columns) => sum(columns.map(average)));
    const provisions = formulaProvisions(
      { guaranteed: inEuros, discretionary: bestEstimate - guaranteed, unit_linked: guaranteed - inEuros },
      total(funds, (fund) => fund.surplusFunds ?? 0),
    );
    const capitalAtRisk = total(funds, (fund) => fund.capitalAtRisk);
    return minimumCapital(scr, { ...funds[0], assets: 0, provisions, capitalAtRisk }, rules);
  };
  return (scr) => {
    const { mcr, mcr_parts: parts } = by(mean, scr.value);
    if (mcr === parts.absolute_floor) return exact(mcr);
    if (mcr !== parts.linear) return weighted([mcr / scr.value, scr]);
    const without = funds[0].whole.ownFunds.map(
      (_, left) => by((replicates) => mean(replicates.filter((_, i) => i !== left)), scr.value).mcr_parts.linear,
    );
    return jackknifed("paths", mcr, without);
  };
}
