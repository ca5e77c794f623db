// The figures without the transitional and without the volatility adjustment, which an insurer that uses them discloses.

import { fundsOf } from "../../fund/company.ts";
import { applyEdits } from "../edits.ts";
import type { Method } from "../method.ts";
import type { Undertaking } from "./assumptions.ts";
import type { RegimeFigures } from "./figures.ts";
import { type StandardFormula, standardFormula } from "./method.ts";
import { onCurve } from "./on-curve.ts";
import type { Regime } from "./parameters.ts";
import { basicRates } from "./rate-shocks.ts";
import { Rules } from "./rules.ts";
import { type KnownBatches, type Standing, standingOf } from "./standing.ts";

const KEPT = ["provisions", "risk_margin", "mcr", "mcr_ratio", "own_fund_items", "tiers"] as const;
export type WithoutMeasure = Standing & Pick<RegimeFigures, (typeof KEPT)[number]>;

/** Each is there if the insurer uses what it leaves out. Its `change` is from the ratio with every measure. */
export type Measures = Partial<
  Record<"without_transitional" | "without_volatility_adjustment" | "without_both", WithoutMeasure>
>;

export function* withoutMeasures(insurer: Undertaking, regime: Regime, paths: number, known: KnownBatches) {
  const formula = (one: Undertaking) => standardFormula(one, [regime], paths);
  const base = yield* known.run(formula(insurer));
  const runs: StandardFormula[] = [];
  function* without(method: Method<StandardFormula>): Method<WithoutMeasure> {
    const run = yield* known.run(method);
    runs.push(run);
    const kept = Object.fromEntries(KEPT.map((key) => [key, run.regimes[0][key]]));
    return { ...kept, ...standingOf(run, base) } as WithoutMeasure;
  }
  const removed = (one: Undertaking, ...path: string[]) => applyEdits(one, [{ at: ["standard_formula", ...path] }]);
  const basic = basicRates(fundsOf(insurer)[0], new Rules(regime, insurer.valuation_date, insurer.standard_formula));
  const onBasic = (one: Undertaking) =>
    onCurve(removed(one, "own_volatility_adjustment"), { rates: basic, basic }, formula);

  const [{ own_fund_items, own_volatility_adjustment: own }] = base.regimes;
  const adjusted = own ? own.value !== 0 : basic.some((rate, i) => rate !== insurer.curve.rates[i]);
  const plain = own_fund_items.transitional > 0 && removed(insurer, "own_funds", "transitional");
  const measures: Measures = {};
  if (plain) measures.without_transitional = yield* without(formula(plain));
  if (adjusted) measures.without_volatility_adjustment = yield* without(onBasic(insurer));
  if (adjusted && plain) measures.without_both = yield* without(onBasic(plain));
  return { measures, checks: runs.flatMap(({ balance }) => balance.checks) };
}
