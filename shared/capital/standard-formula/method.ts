import { bestEstimateByPolicy } from "../by-policy.ts";
import type { Method } from "../method.ts";
import type { Undertaking } from "./assumptions.ts";
import { companyFormula } from "./company.ts";
import { regimeFigures } from "./figures.ts";
import { balanceOf, caveats, plan, type StandardFormula, variantsOf, volumes } from "./fund-plan.ts";
import type { Regime } from "./parameters.ts";
import { valuations } from "./valuations.ts";

export type { StandardFormula };

/** The standard formula under each of these regimes, in one round. A shock that they share is valued once. */
export function* standardFormula(
  insurer: Undertaking,
  regimes: readonly Regime[],
  paths: number,
): Method<StandardFormula> {
  if ("funds" in insurer) return yield* companyFormula(insurer, regimes, paths);
  const central = bestEstimateByPolicy(insurer);
  const plans = regimes.map((regime) => plan(insurer, regime, central));
  const variants = variantsOf(plans);
  const valued = yield* valuations(insurer, variants, paths);

  const balance = balanceOf(insurer, valued, variants);
  const figures = plans.map((one) => regimeFigures(one, valued, volumes(insurer, central, balance, one.rules)));
  return {
    balance,
    regimes: figures.map(({ jackknife: _, ...stored }) => stored),
    jackknife: figures.map(({ jackknife }) => jackknife),
    warnings: [...new Set(figures.flatMap((one, i) => caveats(one, plans[i].rules)))],
  };
}
