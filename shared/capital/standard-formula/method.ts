import { bestEstimateByPolicy } from "../by-policy.ts";
import type { Method } from "../method.ts";
import type { Undertaking } from "./assumptions.ts";
import { worstOfEach } from "./checks.ts";
import { companyFormula } from "./company.ts";
import { figuresBy, regimeFigures } from "./figures.ts";
import { balanceOf, caveats, plan, type StandardFormula, variantsOf, volumes } from "./fund-plan.ts";
import { onCurve } from "./on-curve.ts";
import { ownAdjustment } from "./own-adjustment.ts";
import type { Regime } from "./parameters.ts";
import { Rules } from "./rules.ts";
import { valuations } from "./valuations.ts";

export type { StandardFormula };

/** The standard formula under each of these regimes. The balance sheet is that of the regime `shown`. */
export function* standardFormula(
  insurer: Undertaking,
  regimes: readonly Regime[],
  paths: number,
  shown = regimes[0],
): Method<StandardFormula> {
  const spreads = insurer.standard_formula?.own_volatility_adjustment;
  if (!spreads || !regimes.includes("2027")) return yield* onOneCurve(insurer, regimes, paths);
  const rules = new Rules("2027", insurer.valuation_date, insurer.standard_formula);
  const { adjustment, curve } = yield* ownAdjustment(insurer, spreads, rules, paths);
  const reviewed = yield* onCurve(insurer, curve, (moved) => onOneCurve(moved, ["2027"], paths));
  const [figures] = reviewed.regimes;
  const parameters = [...figures.parameters, ...rules.parameters()];
  const unchecked =
    "The own volatility adjustment follows secondary sources. It was not checked against the legal text.";
  const runs: StandardFormula[] = [];
  for (const regime of regimes)
    runs.push(
      regime === "2027"
        ? { ...reviewed, regimes: [{ ...figures, parameters, own_volatility_adjustment: adjustment }] }
        : yield* onOneCurve(insurer, [regime], paths),
    );
  const chosen = runs[regimes.indexOf(shown)];
  return {
    ...chosen,
    balance: { ...chosen.balance, checks: worstOfEach([chosen, ...runs].flatMap((run) => run.balance.checks)) },
    regimes: runs.flatMap((run) => run.regimes),
    jackknife: runs.flatMap((run) => run.jackknife),
    averagedBy: runs.flatMap((run) => run.averagedBy),
    warnings: [...new Set([...runs.flatMap((run) => run.warnings), ...rules.warnings, unchecked])],
  };
}

/** In one round. A shock that the regimes share is valued once. */
function* onOneCurve(insurer: Undertaking, regimes: readonly Regime[], paths: number): Method<StandardFormula> {
  if ("funds" in insurer) return yield* companyFormula(insurer, regimes, paths);
  const central = bestEstimateByPolicy(insurer);
  const plans = regimes.map((regime) => plan(insurer, regime, central));
  const variants = variantsOf(plans);
  const valued = yield* valuations(insurer, variants, paths);

  const balance = balanceOf(insurer, valued, variants);
  const sizes = plans.map(({ rules }) => volumes(insurer, central, balance, rules));
  const figures = plans.map((one, r) => regimeFigures(one, valued, sizes[r]));
  return {
    balance,
    regimes: figures.map(({ jackknife: _, ...stored }) => stored),
    jackknife: figures.map(({ jackknife }) => jackknife),
    averagedBy: plans.map((one, r) => (average) => ({ figures: figuresBy(average, one, valued, sizes[r]) })),
    warnings: [...new Set(figures.flatMap((one, i) => caveats(one, plans[i].rules)))],
  };
}
