import { discountFactors } from "../market/curve.ts";
import { EconomicModel } from "../scenarios/economic-model.ts";
import type { Economy } from "../scenarios/parameters.ts";
import type { Fund } from "./fund.ts";
import { total } from "./portfolio.ts";

export type AssetClass = "cash" | "bonds" | "equity" | "property" | "caps";

/** Today's market values, on the curve and in closed form. No simulation enters, so leakage is a real test. */
export function marketValues({ assets }: Fund, economy: Economy): Record<AssetClass, number> {
  const discount = discountFactors(economy.curve);
  const annuity = new Float64Array(discount.length);
  for (let term = 1; term < discount.length; term++) annuity[term] = annuity[term - 1] + discount[term];
  const { rates } = new EconomicModel(economy);
  const yearsOf = (term: number) => Array.from({ length: term }, (_, i) => i + 1);

  return {
    cash: assets.cash,
    bonds: total(assets.bonds, ({ nominal, coupon, term }) => nominal * (discount[term] + coupon * annuity[term])),
    equity: assets.equity?.market_value ?? 0,
    property: assets.property?.market_value ?? 0,
    caps: total(assets.caps, (cap) =>
      total(yearsOf(cap.term), (year) => cap.notional * rates.capletPrice(year, cap.reference_term, cap.strike)),
    ),
  };
}
