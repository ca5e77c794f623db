// What each fund of a company is shown with, whichever command valued it.

import type { BalanceSheet } from "../capital/balance-sheet.ts";
import type { Figure } from "../capital/figure.ts";
import type { RingFencing } from "../capital/standard-formula/ring-fencing.ts";
import { toCsv } from "../io/csv.ts";
import type { Tables } from "./tables.ts";

/** The figures of capital are absent from a result of `value`. */
export interface FundFigures extends BalanceSheet {
  readonly scr?: number | Figure;
  readonly scr_share?: Figure;
  readonly solvency_ratio?: number | null;
  readonly solvency_ratio_standard_error?: number | null;
  readonly eligible_own_funds?: number;
  readonly standard_errors?: { readonly scr: number; readonly eligible_own_funds: number };
}

export type Funds = Readonly<Record<string, FundFigures>>;

/** Each figure with its error, under the result's key. */
export function keyFiguresOf(fund: FundFigures) {
  const { scr, scr_share, eligible_own_funds: eligible, standard_errors: errors, solvency_ratio: ratio } = fund;
  const figure = (value: number, error?: number | null): Figure => ({ value, standard_error: error ?? 0 });
  return {
    assets: figure(fund.assets, fund.assets_standard_error),
    best_estimate: fund.best_estimate,
    tax: fund.tax,
    own_funds: fund.own_funds,
    eligible_own_funds: eligible === undefined ? undefined : figure(eligible, errors?.eligible_own_funds),
    scr: typeof scr === "number" ? figure(scr, errors?.scr) : scr && figure(scr.value, scr.standard_error),
    scr_share,
    solvency_ratio: typeof ratio === "number" ? figure(ratio, fund.solvency_ratio_standard_error) : undefined,
  };
}

export function fundTables(funds: Funds | undefined): Tables {
  if (!funds) return {};
  const entries = Object.entries(funds);
  const rows = entries.flatMap(([fund, figures]) =>
    Object.entries(keyFiguresOf(figures)).flatMap(([item, figure]) => (figure ? { fund, item, ...figure } : [])),
  );
  const years = entries.flatMap(([fund, { years = [] }]) => years.map((year) => ({ fund, ...year })));
  return {
    "funds.csv": () => toCsv(rows),
    ...(years.length > 0 && { "yearly-accounts-by-fund.csv": () => toCsv(years) }),
  };
}

/** The remainder's row has no fund. */
export function ringFencingTables(fencing: RingFencing | undefined): Tables {
  const rows = fencing?.parts.map((part) => ({ ...part, fund: part.fund ?? "" }));
  return rows ? { "ring-fencing.csv": () => toCsv(rows) } : {};
}
