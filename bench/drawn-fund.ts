import type { Subject } from "../shared/fund/company.ts";
import { uniforms } from "../shared/numerics/random.ts";

/** Policyholders' reserves, of which every other amount is a share. */
const RESERVES = 1e9;

/**
 * Fund number `index` of a draw. It has 8 to 20 years, two or three model points, and random rates and equity. Half of
 * the funds also hold property, and a third hold caps. No fund is drawn again, whatever its SCR turns out to be.
 */
export function drawnFund(draw: number, index: number): Subject {
  const numbers = uniforms({ seed: draw, purpose: "drawn fund", index }, 128);
  let used = 0;
  const between = (least: number, most: number): number => least + (most - least) * numbers[used++];
  const whole = (least: number, most: number): number => Math.floor(between(least, most + 1));
  const chance = (probability: number): boolean => between(0, 1) < probability;
  const holding = (share: number) => ({
    market_value: share * RESERVES,
    book_value: share * RESERVES * between(0.75, 1.1),
    income_yield: between(0, 0.035),
  });

  const [shortRate, longRate] = [between(-0.005, 0.04), between(0.01, 0.045)];
  const [equityShare, propertyShare, cashShare] = [between(0.03, 0.2), chance(0.5) ? between(0.03, 0.12) : 0, 0.02];
  const [equity, property] = [holding(equityShare), holding(propertyShare)];
  const [surplus, profitSharing, capitalisation] = [between(0.02, 0.08), between(0, 0.05), between(0, 0.015)];
  const bondBook =
    RESERVES * (1 + surplus + profitSharing + capitalisation - cashShare) - equity.book_value - property.book_value;
  const [longestBond, coupon] = [whole(5, 15), Math.max(0, longRate + between(-0.01, 0.01))];
  const cap = { notional: RESERVES * between(0.3, 1), strike: longRate + between(0, 0.015), term: whole(2, 6) };
  const points = whole(2, 3);
  const corridor = (share: number): [number, number] => [share * between(0.6, 1), share * between(1, 1.4)];

  return {
    horizon: whole(8, 20),
    curve: { rates: Array.from({ length: 60 }, (_, year) => longRate + (shortRate - longRate) * Math.exp(-year / 8)) },
    models: {
      rates: { model: "hull-white", mean_reversion: between(0.02, 0.15), volatility: between(0.005, 0.013) },
      equity: { model: "black-scholes", volatility: between(0.14, 0.25) },
      ...(propertyShare > 0 && { property: { model: "black-scholes", volatility: between(0.06, 0.14) } }),
      inflation: { model: "constant", rate: between(0.01, 0.03) },
      dependence: {
        copula: "gaussian",
        correlations: {
          "rates/equity": between(-0.3, 0.4),
          ...(propertyShare > 0 && { "rates/property": between(-0.2, 0.2), "equity/property": between(0.1, 0.6) }),
        },
      },
    },
    real_world: {
      rates: { drift: between(-0.002, 0.002) },
      equity: { risk_premium: between(0.02, 0.05) },
      ...(propertyShare > 0 && { property: { risk_premium: between(0.01, 0.03) } }),
    },
    assets: {
      cash: cashShare * RESERVES,
      bonds: [0.25, 0.5, 0.75, 1].map((part, i) => ({
        id: `B${i + 1}`,
        nominal: bondBook / 4,
        coupon,
        term: Math.ceil(part * longestBond),
        book_value: bondBook / 4,
      })),
      equity,
      ...(propertyShare > 0 && { property }),
      caps: chance(1 / 3) ? [{ ...cap, reference_term: 5, book_value: 0 }] : [],
    },
    liabilities: {
      model_points: Array.from({ length: points }, (_, i) => ({
        id: `MP${i + 1}`,
        policies: RESERVES / points / 40_000,
        age: whole(40, 75),
        seniority: whole(0, 15),
        reserve: RESERVES / points,
        guaranteed_rate: Math.max(0, longRate * between(-0.3, 0.8)),
        loading: between(0.004, 0.009),
        last_credited_rate: longRate * between(0.7, 1),
      })),
      mortality: { first_age: 20, lx: Array.from({ length: 90 }, (_, i) => 1e5 * Math.exp(-((i / 65) ** 6))) },
      structural_lapse: [between(0.02, 0.08)],
      dynamic_lapse: {
        reference_term: whole(5, 10),
        alpha: between(-0.06, -0.04),
        beta: between(-0.02, 0),
        gamma: between(0, 0.01),
        delta: between(0.02, 0.04),
        min: between(-0.06, -0.04),
        max: between(0.2, 0.4),
      },
      expenses: { of_reserve: between(0.001, 0.004), per_policy: between(10, 40) },
      profit_sharing_reserve: Array.from({ length: 8 }, () => (profitSharing * RESERVES) / 8),
      capitalisation_reserve: capitalisation * RESERVES,
    },
    management: {
      allocation: { equity: corridor(equityShare), property: corridor(propertyShare), cash: corridor(cashShare) },
      new_bond_term: whole(5, 12),
      target_rate: { initial: longRate * between(0.7, 1), smoothing: between(0.4, 0.9), margin: between(0, 0.006) },
      profit_sharing: {
        financial_share: between(0.85, 0.95),
        technical_share: 0.9,
        reserve_corridor: [between(0, 0.01), between(0.03, 0.06)],
        shareholder_support: chance(0.3) ? "unlimited" : between(0, 1),
      },
    },
    tax: { corporate_rate: between(0.2, 0.35), social_levy: 0.172 },
  };
}
