import type { Annuity, Liabilities, ModelPoint, MortalityTable } from "./fund.ts";

type Life = Pick<ModelPoint, "age" | "mortality" | "stress" | "maturity">;

function tableOf({ mortality, mortality_tables: tables = {} }: Liabilities, life: Life): MortalityTable {
  if (life.mortality === undefined) return mortality;
  if (!Object.hasOwn(tables, life.mortality)) throw new RangeError(`There is no mortality table ${life.mortality}.`);
  return tables[life.mortality];
}

/** 1 − q = l(x+1)/l(x), and 0 where l(x) = 0, as it is past the table. */
function survival({ first_age, lx }: MortalityTable, age: number): number {
  const row = age - first_age;
  return lx[row] > 0 ? (lx[row + 1] ?? 0) / lx[row] : 0;
}

/** The share of policies that neither dies nor matures, in each year. */
export function survivalByYear(liabilities: Liabilities, life: Life, horizon: number): number[] {
  const table = tableOf(liabilities, life);
  const { mortality = 1, catastrophe = 0 } = life.stress ?? {};
  return Array.from({ length: horizon }, (_, elapsed) => {
    if (elapsed + 1 === life.maturity) return 0;
    const alive = survival(table, life.age + elapsed);
    // No shock carries a life past the end of its table.
    if (!life.stress || alive === 0) return alive;
    return Math.max(0, 1 - mortality * (1 - alive) - (elapsed === 0 ? catastrophe : 0));
  });
}

/** a_x = p_x·(1 + a_{x+1})/(1 + i), from the annuitants' age to the end of their table. Shocks do not move it. */
export function annuityFactors(liabilities: Liabilities, annuity: Annuity): number[] {
  const table = tableOf(liabilities, annuity);
  const factors = [0];
  for (let age = table.first_age + table.lx.length - 2; age >= annuity.age; age--) {
    factors.push((survival(table, age) * (1 + factors[factors.length - 1])) / (1 + annuity.technical_rate));
  }
  return factors.reverse();
}

export function annuityReserve(liabilities: Liabilities, annuity: Annuity): number {
  return annuity.amount * annuityFactors(liabilities, annuity)[0];
}

/** A survival rate under an outer scenario's factor on q. A rate of 0 is a maturity or the end of a table, and stays. */
export function struckSurvival(rate: number, factor: number, excessDeaths: number): number {
  return rate > 0 ? Math.max(0, 1 - factor * (1 - rate) - excessDeaths) : 0;
}
