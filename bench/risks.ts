// npm run bench -- risks: what random inflation and credit cost on a path. Exits 1 if a target is missed.

import { Valuer } from "../shared/capital/valuer.ts";
import { ratedBonds, ratedPurchases } from "../shared/fund/portfolio.ts";
import { mean } from "../shared/numerics/statistics.ts";
import { amount } from "../shared/report/format.ts";
import type { FundSnapshot } from "../shared/study/common/snapshot.ts";
import { allRisks } from "./all-risks.ts";
import { fastest, machine, timed, verdict } from "./measure.ts";

/** Nanoseconds a path-year on one core, scenario generation included. */
function cost(label: string, fund: FundSnapshot): number {
  const [count, paths] = [8, 256];
  const batch = { starts: { kind: "today", count }, purpose: "today", sharedPaths: false, paths } as const;
  const task = { batch: 0, firstValuation: 0, valuations: count, firstPath: 0, paths };
  const { result: valuer, seconds: loading } = timed(() => new Valuer(fund));
  const { result, seconds } = fastest(20, () => timed(() => mean(valuer.value(1, batch, task).ownFunds) / paths));
  const nanoseconds = (1e9 * seconds) / (count * paths * fund.horizon);
  const figures = `${nanoseconds.toFixed(0).padStart(5)} ns a path-year, loaded in ${(1000 * loading).toFixed(0)} ms`;
  console.log(`  ${label.padEnd(48)}own funds ${amount(result).padStart(11)} ${figures}`);
  return nanoseconds;
}

/** The same rated nominal in so many lines, each with a coupon and a price of its own. */
function inLines(fund: FundSnapshot, lines: number): FundSnapshot {
  const rated = ratedBonds(fund);
  const split = Array.from({ length: lines }, (_, i) => {
    const { nominal, coupon, book_value, market_value = nominal, ...bond } = rated[i % rated.length];
    const share = 1 / Math.ceil((lines - (i % rated.length)) / rated.length);
    const own = 1 + 0.01 * Math.sin(i);
    return {
      ...bond,
      nominal: share * nominal,
      coupon: own * coupon,
      book_value: share * book_value,
      market_value: share * own * market_value,
    };
  });
  return {
    ...fund,
    assets: { ...fund.assets, bonds: [...fund.assets.bonds.filter((bond) => !bond.rating), ...split] },
  };
}

console.log(machine());
const { plain, risky } = await allRisks();
const base = cost("rates, equity and property", plain);
const all = cost(`all five risks, buying ${ratedPurchases(risky).length} rated bonds a year`, risky);
const [few, many] = [50, 5000].map((lines) =>
  cost(`the same, with ${amount(lines)} rated lines`, inLines(risky, lines)),
);
verdict(`a path with all risks costs 6 plain ones at most: ${(all / base).toFixed(1)}`, all <= 6 * base);
verdict(`5,000 rated lines cost within 20% of what 50 do: ${(many / few).toFixed(2)}`, many <= 1.2 * few);
