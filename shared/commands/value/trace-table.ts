import type { Problem } from "../../errors.ts";
import type { YearAccounts } from "../../fund/accounts.ts";
import type { ExplainedYear } from "../../fund/explain/explained-year.ts";
import { toCsv } from "../../io/csv.ts";
import type { Printout } from "../common/command.ts";

interface FundTrace {
  readonly years: YearAccounts[];
  readonly explanation?: readonly ExplainedYear[];
}

export interface Trace extends FundTrace {
  /** Of a company, whose `years` are their sum. */
  readonly funds?: Readonly<Record<string, FundTrace>>;
  /** Whether the explanation was asked for, and so is printed in place of the accounts. */
  readonly explained?: boolean;
  /** Why the explanation stops short. */
  readonly failure?: string;
  readonly warnings: readonly Problem[];
}

/** The first of the settings that ask for an explanation, if any is given. */
export function explanationAsked(settings: { explain?: boolean; year?: number; model_point?: string }) {
  return (["explain", "year", "model_point"] as const).find((key) => (settings[key] ?? false) !== false);
}

/** A path's accounts, to the cent. */
export function traceCsv(years: readonly YearAccounts[]): string {
  const toCents = ([name, amount]: [string, number]) => [name, Number(amount.toFixed(2))];
  return toCsv(years.map((accounts) => Object.fromEntries(Object.entries(accounts).map(toCents))));
}

/** One figure a row, for a spreadsheet's filters and pivot tables. A rule is a section of its own. */
function explanationRows({ year, market, rules, ...sections }: ExplainedYear) {
  const ofRules = rules.map(({ rule, inputs, value, used, model_point }) => ({
    section: `rules.${rule}`,
    // No name in a formula has brackets with no number in them.
    figures: {
      ...(model_point && { "(model point)": model_point }),
      ...inputs,
      "(value)": value ?? "not finite",
      "(used)": used ?? "",
    },
  }));
  const others = Object.entries(sections).map(([section, figures]) => ({ section, figures }));
  return [{ section: "market", figures: market }, ...ofRules, ...others].flatMap(({ section, figures }) =>
    Object.entries<string | number>(figures).map(([item, value]) => ({ year, section, item, value })),
  );
}

export function tracePrintout({ years, explanation, funds, explained, failure }: Trace): Printout {
  const rowsOf = (own: readonly ExplainedYear[] = []) => own.flatMap(explanationRows);
  const ofFunds = () =>
    Object.entries(funds ?? {}).flatMap(([fund, own]) => rowsOf(own.explanation).map((row) => ({ fund, ...row })));
  return {
    json: { years, explanation, funds, failure },
    csv: explained ? toCsv(funds ? ofFunds() : rowsOf(explanation)) : traceCsv(years),
    ...(failure && { note: failure, failed: true }),
  };
}
