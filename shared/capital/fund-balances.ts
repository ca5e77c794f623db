import { byFund, type Subject } from "../fund/company.ts";
import { type BalanceSheet, balanceSheet } from "./balance-sheet.ts";
import { totalsOfFund } from "./each-fund.ts";
import type { Totals } from "./method.ts";

/** A result's `funds` key: each fund's own balance sheet, from the valuations of its company. */
export function fundBalances(subject: Subject, opening: Totals): { readonly funds?: Record<string, BalanceSheet> } {
  return byFund(subject, (fund, k) => {
    const totals = totalsOfFund(opening, k);
    return balanceSheet(fund, totals, totals.bookGap);
  });
}

/** One fund's leak can offset another's. The company's check stands unless a fund fails that check. */
export function checksWithFunds({ checks }: BalanceSheet, funds: Record<string, BalanceSheet> = {}) {
  const failed = Object.values(funds).flatMap((fund) => fund.checks.filter((check) => !check.passed));
  return checks.map((check) => (check.passed && failed.find(({ name }) => name === check.name)) || check);
}
