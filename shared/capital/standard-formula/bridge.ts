// From the ratio under the 2016 regime to that under the 2027 one, one change of rule at a time, on the same paths.

import { fundsOf } from "../../fund/company.ts";
import { logDiscountFactors } from "../../market/curve.ts";
import { adjustForwards, lastLiquidForward, smoothingPointRates } from "../../market/smoothing-point.ts";
import { applyEdits } from "../edits.ts";
import type { Method } from "../method.ts";
import type { Undertaking } from "./assumptions.ts";
import { type StandardFormula, standardFormula } from "./method.ts";
import { onCurve } from "./on-curve.ts";
import { PARAMETERS, type ParameterName, REVIEW_DATE, type Regime } from "./parameters.ts";
import { basicRates, longEnd } from "./rate-shocks.ts";
import { Rules } from "./rules.ts";
import { type KnownBatches, type Standing, standingOf } from "./standing.ts";

/** The step that changes each parameter. Any other that differs changes in `other_parameters`. */
const STEP_OF = {
  interest_down_correlations: "correlations",
  symmetric_adjustment_limit: "symmetric_adjustment",
  cost_of_capital: "cost_of_capital",
  risk_margin_decay: "risk_margin_decay",
} as const;
const PARAMETER_STEPS = [...Object.values(STEP_OF), "other_parameters"] as const;

export interface BridgeStep extends Standing {
  readonly step: "2016" | "rate_shocks" | (typeof PARAMETER_STEPS)[number] | "volatility_adjustment" | "extrapolation";
}

/** The 2016 value of each parameter that 2027 changes, the rate shocks aside. A decay of 1 is none. */
function formerValues({ valuation_date, standard_formula }: Undertaking): [ParameterName, unknown][] {
  const [before, after] = (["2016", "2027"] as const).map((one) => new Rules(one, valuation_date, standard_formula));
  const changed = (Object.keys(PARAMETERS[2016]) as ParameterName[]).filter(
    (name) =>
      name !== "interest_up" &&
      name !== "interest_down" &&
      JSON.stringify(before.get(name)) !== JSON.stringify(after.get(name)),
  );
  return [...changed.map((name): [ParameterName, unknown] => [name, before.get(name)]), ["risk_margin_decay", 1]];
}

/** The study's curve as 2027 extrapolates it, with an adjustment of the same size. Undefined if it has no UFR. */
function extrapolatedAnew(insurer: Undertaking) {
  const [fund, rules] = [fundsOf(insurer)[0], new Rules("2027", insurer.valuation_date, insurer.standard_formula)];
  const [old, { ufr, ...end }] = [basicRates(fund, rules), longEnd(fund, rules)];
  if (ufr === undefined || end.fsp >= old.length) return undefined;
  const logDiscount = logDiscountFactors({ rates: old });
  const llfr = lastLiquidForward(logDiscount, end);
  const basic = smoothingPointRates(logDiscount, { ...end, llfr, ufr }).slice(0, old.length);
  return { basic, rates: adjustForwards(basic, insurer.curve.rates[0] - old[0], end) };
}

/** Each step keeps those before it, and its `change` is from the step before. */
export function* bridge(insurer: Undertaking, paths: number, known: KnownBatches) {
  const steps: BridgeStep[] = [];
  const runs: StandardFormula[] = [];
  function* take(step: BridgeStep["step"], method: Method<StandardFormula>): Method<void> {
    runs.push(yield* known.run(method));
    steps.push({ step, ...standingOf(runs[runs.length - 1], runs.at(-2)) });
  }
  const formula = (one: Undertaking, regime: Regime = "2027") => standardFormula(one, [regime], paths);
  let waiting = formerValues(insurer);
  const partly = () =>
    applyEdits(insurer, [
      { at: ["standard_formula", "own_volatility_adjustment"] },
      ...waiting.map(([name, value]) => ({ at: ["standard_formula", "parameters", "2027", name], value })),
    ]);

  yield* take("2016", formula(insurer, "2016"));
  yield* take("rate_shocks", formula(partly()));
  for (const step of PARAMETER_STEPS) {
    const left = waiting.filter(([name]) => (STEP_OF[name as keyof typeof STEP_OF] ?? "other_parameters") !== step);
    if (left.length === waiting.length) continue;
    waiting = left;
    yield* take(step, formula(partly()));
  }
  const own = insurer.standard_formula?.own_volatility_adjustment;
  if (own) yield* take("volatility_adjustment", formula(insurer));

  const warnings = [...runs[runs.length - 1].warnings];
  if (!own)
    warnings.push(
      "The bridge keeps today's volatility adjustment. For that of 2027, give standard_formula.own_volatility_adjustment.",
    );
  const isNew = insurer.calibration?.curve?.method === "smoothing-point" || insurer.valuation_date >= REVIEW_DATE;
  const curve = isNew ? undefined : extrapolatedAnew(insurer);
  if (curve) yield* take("extrapolation", onCurve(insurer, curve, formula));
  else warnings.push("The bridge keeps the study's curve throughout, so it leaves out the change of extrapolation.");
  return { steps, warnings, checks: runs.flatMap(({ balance }) => balance.checks) };
}
