// What named indices, floaters, swaps and puts add to a valuation of fund C, in CPU time. Give the paths as an argument.

import { openingBatch } from "../shared/capital/opening.ts";
import { TaskGrid } from "../shared/capital/tasks.ts";
import { Valuer } from "../shared/capital/valuer.ts";
import { fundsOf, type SingleFund } from "../shared/fund/company.ts";
import { diskFiles } from "../shared/io/disk.ts";
import { readStudy } from "../shared/study/read-study.ts";
import { machine } from "./measure.ts";

const TRIES = 9;
const paths = Number(process.argv[2] ?? 8192);
const [plain]: SingleFund[] = fundsOf((await readStudy("test/cases/c.yaml", diskFiles)).snapshot);
const holding = (assets: Partial<SingleFund["assets"]>): SingleFund => ({
  ...plain,
  assets: { ...plain.assets, ...assets },
});

const names = ["a", "b", "c", "d"];
const byName = <T>(value: T) => Object.fromEntries(names.map((name) => [name, value]));
const floaters = Array.from({ length: 1000 }, (_, i) => ({
  id: `F${i}`,
  nominal: 1e5,
  coupon: 0.03,
  floating_margin: 0.005,
  term: 1 + i / 100,
  frequency: 4,
  book_value: 1e5,
}));
const FUNDS: Record<string, SingleFund> = {
  "Fund C": plain,
  "With 4 named indices": {
    ...holding({
      indices: byName({ type: "type_2", market_value: 1e7, book_value: 1e7, income_yield: 0.02 } as const),
    }),
    models: { ...plain.models, indices: byName({ model: "black-scholes", volatility: 0.2 } as const) },
  },
  "With 1,000 floaters": holding({ bonds: [...plain.assets.bonds, ...floaters] }),
  "With 10 swaps and 10 puts": holding({
    swaps: Array(10).fill({ pays: "fixed", notional: 1e7, fixed_rate: 0.025, term: 15, book_value: 0 }),
    puts: Array(10).fill({ underlying: 1e7, strike: 9e6, term: 3, dividend_yield: 0.02, book_value: 5e5 }),
  }),
};

const batch = openingBatch(1, paths);
const task = new TaskGrid([batch], paths).task(0);
const valuers = Object.values(FUNDS).map((fund) => new Valuer(fund));
const least = valuers.map(() => Number.POSITIVE_INFINITY);
for (let seed = 0; seed < TRIES; seed++) {
  for (const [i, valuer] of valuers.entries()) {
    const start = process.cpuUsage();
    valuer.value(seed, batch, task);
    const { user, system } = process.cpuUsage(start);
    least[i] = Math.min(least[i], user + system);
  }
}

console.log(`${machine()}. Least of ${TRIES} valuations on ${task.paths} paths`);
for (const [i, name] of Object.keys(FUNDS).entries())
  console.log(
    `  ${name.padEnd(30)}${(least[i] / 1000).toFixed(0).padStart(6)} ms${(least[i] / least[0]).toFixed(2).padStart(7)}`,
  );
