import type { Corridor, Fund } from "../shared/fund/fund.ts";
import type { UserRules } from "../shared/fund/rules/keys.ts";

/** A fund's built-in rules, written out as formulas that never read `standard`. */
export function restated({ liabilities: { dynamic_lapse: law }, management }: Fund): UserRules {
  const { allocation, target_rate: aim, profit_sharing: sharing } = management;
  const [low, high] = sharing.reserve_corridor;
  const gap = "credited_rate - last_competitor_rate";
  const pool = "(profit_sharing_reserve + surplus)";
  const weight = (value: string, [least, most]: Corridor) =>
    `if(assets > 0, clamp(${value}/assets, ${least}, ${most}), 0)`;
  return {
    competitor_rate: `rate(${law.reference_term})`,
    target_rate: `${aim.smoothing}*last_target_rate + (1 - ${aim.smoothing})*(competitor_rate - ${aim.margin})`,
    lapse_rate: `structural_lapse + ${law.max}*ramp(${gap}, ${law.beta}, ${law.alpha}) + ${law.min}*ramp(${gap}, ${law.gamma}, ${law.delta})`,
    equity_weight: weight("equity_value", allocation.equity),
    property_weight: weight("property_value", allocation.property),
    cash_weight: weight("cash", allocation.cash),
    reserve_release: `max(min(target_cost, max(${pool} - ${low}*staying_reserve, 0)), oldest_vintage, ${pool} - ${high}*staying_reserve)`,
    shareholder_support:
      sharing.shareholder_support === "unlimited"
        ? "shortfall"
        : `min(shortfall, ${sharing.shareholder_support}*max(profit, 0))`,
  };
}
