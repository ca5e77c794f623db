import type { RingFencing } from "../../capital/standard-formula/ring-fencing.ts";
import { type FundFigures, type Funds, keyFiguresOf } from "../fund-figures.ts";
import { amount, percent } from "../model/cells.ts";
import { detail, EVERYWHERE, note, type Section, type Table, table, total } from "../model/document.ts";
import { ratioKindOf } from "../ratio-names.ts";
import type { RatioScope } from "../result.ts";
import { FUNDS } from "../wording/funds.ts";
import type { Language } from "../wording/language.ts";

type Key = keyof ReturnType<typeof keyFiguresOf>;
type Company = FundFigures &
  Pick<RatioScope, "risks"> & { readonly funds?: Funds; readonly ring_fencing?: RingFencing };

/** The company's figures, then each fund's: a table of balance sheets, and one of capital if there is an SCR. */
export function fundTablesOf(company: Company, language: Language): Table[] {
  const { funds } = company;
  if (!funds) return [];
  const words = FUNDS[language];
  const isFormula = company.eligible_own_funds !== undefined;
  const nested = ratioKindOf({ risks: company.risks }) === "nested" ? "nested" : "beyond";
  const head = { ...words.columns, solvency_ratio: words.ratios[isFormula ? "formula" : nested] };
  const ofCompany = keyFiguresOf(company);
  const tableOf = (keys: readonly Key[]) => {
    const cells = (figures: typeof ofCompany) =>
      keys.map((key) => {
        const cell = key === "solvency_ratio" ? percent(figures[key]) : amount(figures[key]);
        return key === "assets" ? { ...cell, error: cell.error || undefined } : cell;
      });
    return table(
      [words.fund, ...keys.map((key) => head[key])],
      [
        total(words.company, ...cells({ ...ofCompany, scr_share: ofCompany.scr })),
        ...Object.entries(funds).map(([name, fund]) => [name, ...cells(keyFiguresOf(fund))]),
      ],
    );
  };
  const balances = tableOf(["assets", "best_estimate", isFormula ? "eligible_own_funds" : "own_funds"]);
  if (!ofCompany.scr) return [balances];
  const parts = company.ring_fencing?.parts.map((part) => [
    part.fund ?? words.remainder,
    ...[part.notional_scr, part.own_funds, part.restricted_own_funds, part.deduction].map((value) => amount(value)),
  ]);
  return [balances, tableOf(["scr", "scr_share", "solvency_ratio"]), ...(parts ? [table(words.partsHead, parts)] : [])];
}

/** Nothing for a study of one fund. */
export function eachFund(company: Company, language: Language): Section[] {
  if (!company.funds) return [];
  const words = FUNDS[language];
  const body = () => [fundTablesOf(company, language), company.scr !== undefined && detail(note(words.explained))];
  return [{ title: words.title, media: EVERYWHERE, body }];
}
