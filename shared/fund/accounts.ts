import type { Fund } from "./fund.ts";
import { policiesIn } from "./policies/policies.ts";
import { unitLinkedReserves } from "./portfolio.ts";

const ALWAYS = [
  "benefits",
  "expenses",
  "tax",
  "shareholder",
  "financial_income",
  "reserve",
  "profit_sharing_reserve",
  "capitalisation_reserve",
  "assets_market_value",
] as const;
const IF_USED = ["premiums", "unit_linked_reserve", "liquidity_provision", "yield_provision"] as const;

/** What the kernel writes for each year, in its order. The last is the year's flow to the best estimate, deflated. */
export const ACCOUNTS = [...ALWAYS, ...IF_USED, "guaranteed_benefits", "liability_present_value"] as const;

/** One year. Stocks are at its end, without hedges; the last year's flows include the winding up. */
export type FullAccounts = Readonly<Record<"year" | (typeof ACCOUNTS)[number], number>>;

/** One year of a trace. The optional items are there if the fund has them. */
export type YearAccounts = Pick<FullAccounts, "year" | (typeof ALWAYS)[number]> &
  Partial<Pick<FullAccounts, (typeof IF_USED)[number]>>;

/** Names the figures that come year after year, in the order of `ACCOUNTS`. */
export function byYear(figures: ArrayLike<number>): FullAccounts[] {
  return Array.from({ length: figures.length / ACCOUNTS.length }, (_, elapsed) => {
    const named = ACCOUNTS.map((name, column) => [name, figures[elapsed * ACCOUNTS.length + column]]);
    return { year: elapsed + 1, ...Object.fromEntries(named) };
  });
}

/** The accounts that a trace shows: an optional item is there if one of the funds has it. */
export function traceOf(funds: readonly Fund[], figures: ArrayLike<number>): YearAccounts[] {
  const used = {
    premiums: funds.some(({ liabilities }) => policiesIn(liabilities).total("premium") > 0),
    unit_linked_reserve: funds.some((fund) => unitLinkedReserves(fund) > 0 || fund.rules?.switch_to_unit_linked),
    yield_provision: funds.some((fund) => fund.management.yield_provision || fund.liabilities.yield_provision),
    liquidity_provision: funds.some((fund) => fund.management.provisions || fund.liabilities.liquidity_provision),
  };
  const shown = ["year", ...ALWAYS, ...IF_USED.filter((name) => used[name])] as const;
  return byYear(figures).map((year) => Object.fromEntries(shown.map((name) => [name, year[name]])) as YearAccounts);
}
