import type { Annuity, Liabilities, ModelPoint, MortalityTable } from "./fund.ts";

type Life = Pick<ModelPoint, "age" | "mortality" | "stress" | "maturity"> &
  Pick<Annuity, "reversion" | "spouse_age" | "spouse_mortality">;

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
  if (life.reversion) return jointSurvival(life.reversion, ...eachLife(liabilities, life, horizon));
  const table = tableOf(liabilities, life);
  const { mortality = 1, catastrophe = 0 } = life.stress ?? {};
  const rates: number[] = [];
  for (let elapsed = 0; elapsed < horizon; elapsed++) {
    const alive = elapsed + 1 === life.maturity ? 0 : survival(table, life.age + elapsed);
    // No shock carries a life past the end of its table.
    rates.push(life.stress ? struckSurvival(alive, mortality, elapsed === 0 ? catastrophe : 0) : alive);
  }
  return rates;
}

const spouseOf = ({ spouse_age = 0, spouse_mortality, stress }: Life): Life => ({
  age: spouse_age,
  mortality: spouse_mortality,
  stress,
});

/** The yearly survival rates of an annuitant and of the spouse. */
export function eachLife(liabilities: Liabilities, life: Life, horizon: number): [number[], number[]] {
  return [
    survivalByYear(liabilities, { ...life, reversion: 0 }, horizon),
    survivalByYear(liabilities, spouseOf(life), horizon),
  ];
}

/** e(t)/e(t − 1), where e(t) = ₜp_x + reversion·ₜp_y·(1 − ₜp_x) is the share of the payment still due on two independent lives. */
function jointSurvival(reversion: number, own: readonly number[], spouse: readonly number[]): number[] {
  let [first, second, due] = [1, 1, 1];
  return own.map((rate, t) => {
    const before = due;
    first *= rate;
    second *= spouse[t];
    due = first + reversion * second * (1 - first);
    return before > 0 ? due / before : 0;
  });
}

/** Yearly survival rates under an outer scenario's factor on q and its excess deaths of year 1. */
export type SurvivalUnder = (factor: number, excessDeaths: number) => readonly number[];

/** Both strike each of an annuity's lives. */
export function survivalUnder(liabilities: Liabilities, life: Life, horizon: number): SurvivalUnder {
  const lives = life.reversion ? eachLife(liabilities, life, horizon) : [survivalByYear(liabilities, life, horizon)];
  return (factor, excessDeaths) => {
    const [own, spouse] = lives.map((rates) =>
      rates.map((rate, t) => struckSurvival(rate, factor, t === 0 ? excessDeaths : 0)),
    );
    return life.reversion ? jointSurvival(life.reversion, own, spouse) : own;
  };
}

/** a_x = p_x·(1 + a_{x+1})/(1 + i), from the annuitants' age to the end of their table. Shocks do not move it. */
export function annuityFactors(liabilities: Liabilities, annuity: Annuity): number[] {
  const yearsLeft = (life: Life) => {
    const { first_age, lx } = tableOf(liabilities, life);
    return Math.max(first_age + lx.length - 1 - life.age, 0);
  };
  const years = Math.max(yearsLeft(annuity), annuity.reversion ? yearsLeft(spouseOf(annuity)) : 0);
  const factors = [0];
  for (const alive of survivalByYear(liabilities, { ...annuity, stress: undefined }, years).reverse())
    factors.push((alive * (1 + factors[factors.length - 1])) / (1 + annuity.technical_rate));
  return factors.reverse();
}

export function annuityReserve(liabilities: Liabilities, annuity: Annuity): number {
  return annuity.amount * annuityFactors(liabilities, annuity)[0];
}

/** A survival rate under an outer scenario's factor on q. A rate of 0 is a maturity or the end of a table, and stays. */
export function struckSurvival(rate: number, factor: number, excessDeaths: number): number {
  return rate > 0 ? Math.max(0, 1 - factor * (1 - rate) - excessDeaths) : 0;
}
