// The insurer's own volatility adjustment from 2027: the Directive's article 77d, and article 51a.

import { BondPricer } from "../../fund/bond-lines.ts";
import { fundsOf } from "../../fund/company.ts";
import { linkersValue, marketValues } from "../../fund/market-value.ts";
import { total } from "../../fund/portfolio.ts";
import { adjustForwards } from "../../market/smoothing-point.ts";
import { sum } from "../../numerics/statistics.ts";
import { inLockstep, withoutYears } from "../lockstep.ts";
import type { Method } from "../method.ts";
import { valuation } from "../opening.ts";
import { difference, exact, figureOf, quotient, replicated } from "../paired-estimate.ts";
import type { Assumptions, Insurer, Undertaking } from "./assumptions.ts";
import type { OwnAdjustment } from "./figures.ts";
import { onCurve } from "./on-curve.ts";
import { basicRates, longEnd } from "./rate-shocks.ts";
import type { Rules } from "./rules.ts";

type Spreads = NonNullable<Assumptions["own_volatility_adjustment"]>;

const within = (x: number): number => Math.min(Math.max(x, 0), 1);

/** CSSR = ΔFI/ΔBE within [0, 1], and 1 if the best estimate does not fall. */
export const sensitivityRatio = (fixedIncome: number, bestEstimate: number): number =>
  bestEstimate > 0 ? within(fixedIncome / bestEstimate) : 1;

/** 85%·CSSR·(RCS + ω·(RCS_country − 1.3·RCS)⁺). `debtShare` is the share of fixed income in the insurer's assets. */
export function adjustmentFor(spreads: Spreads, ratio: number, debtShare: number, rules: Rules): number {
  const { risk_corrected_spread: common, country_spread: country, own_spread: own } = spreads;
  let spread = own === undefined ? common : Math.min(own, (1 + rules.get("own_spread_margin")) * common);
  if (country !== undefined) {
    const [from, to] = rules.get("country_spread_range");
    const weight = country * debtShare > from ? within((country * debtShare - from) / (to - from)) : 0;
    spread += weight * Math.max(country - (1 + rules.get("country_spread_margin")) * common, 0);
  }
  // A half goes away from zero, whatever its binary noise.
  const points = Number((1e4 * rules.get("volatility_adjustment_share") * ratio * spread).toFixed(6));
  return (Math.sign(points) * Math.round(Math.abs(points))) / 1e4 + 0;
}

/** Bonds and linkers once their spreads have widened, continuously, by this much. */
function fixedIncome(fund: Insurer, widening: number): number {
  const pricer = new BondPricer(fund, fund);
  const bonds = total(fund.assets.bonds, (bond) => pricer.value(bond, (pricer.adjustment(bond) ?? 0) + widening));
  return bonds + linkersValue(fund.assets.linkers ?? [], fund, widening);
}

/** The adjustment, and the curve that holds it. The best estimate is valued with and without the notional one. */
export function* ownAdjustment(insurer: Undertaking, spreads: Spreads, rules: Rules, paths: number) {
  const funds = fundsOf(insurer);
  const [basic, end] = [basicRates(funds[0], rules), longEnd(funds[0], rules)];
  const curveWith = (va: number) => ({ rates: adjustForwards(basic, va, end), basic });
  const held = total(funds, (fund) => fixedIncome(fund, 0));

  function* measured(): Method<Omit<OwnAdjustment, "value">> {
    const notional = rules.get("volatility_adjustment_share") * spreads.risk_corrected_spread;
    const on = (va: number) => onCurve(insurer, curveWith(va), () => withoutYears(valuation(paths)));
    const [before, after] = yield* inLockstep("sensitivity ratio", [on(0), on(notional)] as const);
    const fall = difference(replicated("paths", before.bestEstimate), replicated("paths", after.bestEstimate));
    const lost = held - total(funds, (fund) => fixedIncome(fund, Math.log1p(notional)));
    const value = sensitivityRatio(lost, fall.value);
    return {
      sensitivity_ratio: figureOf(value > 0 && value < 1 ? quotient(exact(lost), fall) : exact(value)),
      fall_in_fixed_income: lost,
      fall_in_best_estimate: figureOf(fall),
    };
  }
  const stated = spreads.sensitivity_ratio;
  const found = stated === undefined ? yield* measured() : { sensitivity_ratio: figureOf(exact(stated)) };
  const assets = total(funds, (fund) => sum(Object.values(marketValues(fund, fund))));
  const value = adjustmentFor(spreads, found.sensitivity_ratio.value, assets > 0 ? held / assets : 0, rules);
  return { adjustment: { value, ...found } as OwnAdjustment, curve: curveWith(value) };
}
