import { blackCall } from "../market/black.ts";
import { discountFactors } from "../market/curve.ts";
import { type Estimate, estimateMean } from "../numerics/statistics.ts";
import { EconomicModel } from "../scenarios/economic-model.ts";
import type { Economy } from "../scenarios/parameters.ts";
import { ReplicateSums } from "../scenarios/replicate-sums.ts";
import { generateTrials } from "../scenarios/trials.ts";
import { BondPricer } from "./bond-lines.ts";
import { putValue, swapValue } from "./derivative-prices.ts";
import type { Fund, Linker } from "./fund.ts";
import { namedValue } from "./other-assets.ts";
import { type Hedge, hedgesOf, total, unitLinkedReserves } from "./portfolio.ts";

export type AssetClass = "cash" | "bonds" | "equity" | "property" | "caps" | "unit_linked";

/** Named holdings count as equity or property, by their type. Swaps, which may be worth less than 0, and puts are there if held. */
export type ValuesByClass = Record<AssetClass, number> & { swaps?: number; puts?: number };

/** The paths that price caps are the same whatever the run's seed, so that a study has one value of its assets. */
const CAP_SAMPLE = { seed: 0, purpose: "caps", paths: 2 ** 16 };

/** Today's market values. None comes from the paths that value the fund, so leakage is a real test. */
export function marketValues(fund: Fund, economy: Economy, caps = capsValue(hedgesOf(fund), economy)): ValuesByClass {
  const { assets } = fund;
  const pricer = new BondPricer(fund, economy);
  return {
    cash: assets.cash,
    bonds:
      total(assets.bonds, (bond) => bond.market_value ?? pricer.value(bond, 0)) +
      linkersValue(assets.linkers ?? [], economy),
    equity: (assets.equity?.market_value ?? 0) + namedValue(assets, "equity"),
    property: (assets.property?.market_value ?? 0) + namedValue(assets, "property"),
    caps: caps.value,
    ...(assets.swaps && { swaps: total(assets.swaps, (swap) => swapValue(swap, economy.curve)) }),
    ...(assets.puts && { puts: total(assets.puts, (put) => putValue(put, assets, economy).value) }),
    unit_linked: unitLinkedReserves(fund),
  };
}

/** Indexed coupons and principal on the real curve, and the par floor by Black's formula. `spread` is continuous. */
export function linkersValue(linkers: readonly Linker[], economy: Economy, spread = 0): number {
  if (linkers.length === 0) return 0;
  const { inflation } = new EconomicModel(economy);
  if (!inflation) throw new RangeError("Linkers need an inflation model.");
  const discount = discountFactors(economy.curve);
  return total(linkers, ({ nominal, coupon, term, index_ratio: ratio }) => {
    let annuity = 0;
    for (let date = 1; date <= term; date++) annuity += inflation.realDiscount(date) * Math.exp(-spread * date);
    // max(IR, 1) = 1 + (IR − 1)⁺
    const forward = (ratio * inflation.realDiscount(term)) / discount[term];
    const principal = discount[term] * (1 + blackCall(forward, 1, inflation.indexDeviation(term)));
    return nominal * (principal * Math.exp(-spread * term) + coupon * ratio * annuity);
  });
}

/** Caps and floors: in closed form where the rate model has one, and otherwise on paths of their own. */
export function capsValue(caps: readonly Hedge[], economy: Economy): Estimate {
  const { rates } = new EconomicModel(economy);
  const overCaplets = (worth: (year: number, cap: Hedge) => number): number => {
    let value = 0;
    for (const cap of caps) for (let year = 1; year <= cap.term; year++) value += cap.notional * worth(year, cap);
    return value;
  };
  if (rates.capletPrice || caps.length === 0) {
    const caplet = (year: number, term: number, strike: number): number => rates.capletPrice?.(year, term, strike) ?? 0;
    const discount = discountFactors(economy.curve);
    // A caplet struck at −100% always pays 1 + R, and (K − R)⁺ = (R − K)⁺ − (1 + R) + (1 + K).
    const value = overCaplets(
      (year, { reference_term: term, strike, side }) =>
        caplet(year, term, strike) + (side === -1 ? (1 + strike) * discount[year] - caplet(year, term, -1) : 0),
    );
    return { value, variance: 0, freedom: 1 };
  }

  const horizon = Math.max(...caps.map((cap) => cap.term));
  const longest = Math.max(...caps.map((cap) => cap.reference_term));
  const ratesAlone = { ...economy, horizon, models: { rates: economy.models.rates } };
  const sums = new ReplicateSums(1);
  for (const { replicate, deflator, prices } of generateTrials(ratesAlone, () => longest, CAP_SAMPLE)) {
    sums.of(replicate)[0] += overCaplets(
      (year, { reference_term: k, strike, side = 1 }) =>
        deflator[year] * Math.max(side * (prices[year][k] ** (-1 / k) - 1 - strike), 0),
    );
  }
  return estimateMean(sums.means(0));
}
