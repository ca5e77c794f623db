// What a year does to a study's own-fund items. The transitional needs nothing: it steps down with the date.

import { total } from "../../fund/portfolio.ts";
import type { Assumptions } from "../standard-formula/assumptions.ts";

/** In months of 30 days. */
const monthsAt = (date: string): number =>
  12 * Number(date.slice(0, 4)) + Number(date.slice(5, 7)) + Math.min(Number(date.slice(8)), 30) / 30;

/**
 * The assumptions on the `closing` date, and the cash that the year pays to the holders of own funds: the foreseeable
 * dividend, the debt that matures, and its coupons less the tax that they save.
 */
export function servedOwnFunds(given: Assumptions | undefined, opening: string, closing: string, taxRate: number) {
  if (!given?.own_funds) return { dividend: 0, debtService: 0 };
  const { foreseeable_dividends = 0, subordinated_debt: debt, ...kept } = given.own_funds;
  const since = (date: string) => monthsAt(date) - monthsAt(opening);
  const debtService = total(debt ?? [], ({ amount, nominal = amount, coupon = 0, maturity_date: end }) => {
    const matures = end !== undefined && end <= closing;
    const share = matures ? since(end) / since(closing) : 1;
    return nominal * (coupon * share * (1 - taxRate) + Number(matures));
  });
  const left = debt?.filter(({ maturity_date: end }) => end === undefined || end > closing);
  const own_funds = { ...kept, ...(left && { subordinated_debt: left }) };
  return { dividend: foreseeable_dividends, debtService, own_funds };
}
