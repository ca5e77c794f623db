import { byFund, type Subject } from "../fund/company.ts";
import { type BalanceSheet, balanceSheet, type Check } from "./balance-sheet.ts";
import { totalsOfFund } from "./each-fund.ts";
import type { Totals } from "./method.ts";

type Balances = Readonly<Record<string, BalanceSheet>>;

/** One fund's leak can offset another's. So a company's check stands only if no fund fails that check. */
export function checksWithFunds(checks: readonly Check[], funds: Balances = {}): Check[] {
  const failed = Object.values(funds).flatMap((fund) => fund.checks.filter((check) => !check.passed));
  return checks.map((check) => (check.passed && failed.find(({ name }) => name === check.name)) || check);
}

/** Today's balance sheet and, for a company, each fund's under its name. */
export function withFunds(subject: Subject, opening: Totals, bookGap: number): BalanceSheet & { funds?: Balances } {
  const balance = balanceSheet(subject, opening, bookGap);
  const each = byFund(subject, (fund, k) => {
    const totals = totalsOfFund(opening, k);
    return balanceSheet(fund, totals, totals.bookGap);
  });
  return { ...balance, checks: checksWithFunds(balance.checks, each.funds), ...each };
}
