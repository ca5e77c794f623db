import type { YearAccounts } from "../../fund/accounts.ts";
import { toCsv } from "../../io/csv.ts";

/** A path's accounts, to the cent. */
export function traceCsv(years: readonly YearAccounts[]): string {
  const toCents = ([name, amount]: [string, number]) => [name, Number(amount.toFixed(2))];
  return toCsv(years.map((accounts) => Object.fromEntries(Object.entries(accounts).map(toCents))));
}
