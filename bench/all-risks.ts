import { diskFiles } from "../shared/io/disk.ts";
import type { FundSnapshot } from "../shared/study/common/snapshot.ts";
import { readOneFund } from "./one-fund.ts";

/** The credit example with Jarrow-Yildirim inflation and linkers too, and the same fund with neither risk. */
export async function allRisks(): Promise<{ plain: FundSnapshot; risky: FundSnapshot }> {
  const { snapshot: fund } = await readOneFund("examples/credit/study.yaml", diskFiles);
  const { models, assets, liabilities, management } = fund;
  const linked = assets.bonds.filter(({ rating, term }) => rating === undefined && [3, 5, 7, 9].includes(term));
  const inflation = {
    model: "jarrow-yildirim",
    swaps: [{ maturity: 30, rate: 0.02 }],
    real_mean_reversion: 0.1,
    real_volatility: 0.006,
    index_volatility: 0.01,
    rho_nominal_real: 0.5,
    rho_nominal_index: 0.2,
    rho_real_index: -0.3,
  } as const;

  return {
    plain: {
      ...fund,
      models: { ...models, credit: undefined },
      assets: { ...assets, bonds: assets.bonds.map(({ rating: _rating, market_value: _value, ...bond }) => bond) },
    },
    risky: {
      ...fund,
      models: { ...models, inflation },
      assets: {
        ...assets,
        bonds: assets.bonds.filter((bond) => !linked.includes(bond)),
        linkers: linked.map((bond) => ({ ...bond, coupon: 0.005, index_ratio: 1 })),
      },
      liabilities: {
        ...liabilities,
        inflation_lapse: { initial: 0.02, smoothing: 0.5, inflation: [0, 0.1], add_on: [0, 0.03] },
      },
      management: {
        ...management,
        new_linkers: { share: 0.1, term: 10 },
        competitor_spread: { weight: 0.3, term: 10, rating: "AA" },
      },
    },
  };
}
