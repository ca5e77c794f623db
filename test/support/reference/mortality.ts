import { over } from "./arithmetic.ts";

/** l(x) in a life's own table, and 0 past its end. */
export function survivorsOf({ liabilities }, life) {
  const { first_age, lx } = life.mortality ? liabilities.mortality_tables[life.mortality] : liabilities.mortality;
  return (age) => lx[age - first_age] ?? 0;
}

/** q in year t, under the life's stress. Nobody outlives the table, whatever the stress. */
export function deathRate(fund, life, t) {
  const l = survivorsOf(fund, life);
  const { mortality = 1, catastrophe = 0 } = life.stress ?? {};
  const q = 1 - over(l(life.age + t), l(life.age + t - 1));
  return l(life.age + t) === 0 ? 1 : Math.min(mortality * q + (t === 1 ? catastrophe : 0), 1);
}
