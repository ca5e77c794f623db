import type { Books, Flows } from "../../capital/plan/figures.ts";
import { amount, percent } from "../model/cells.ts";
import { part, type Row } from "../model/document.ts";
import type { Language } from "../wording/language.ts";
import { PLAN } from "../wording/plan.ts";

/** Rows of accounts and books, with a column for each year. An item that is always zero is left out. */
export function accountRows(years: readonly (Books & Partial<Flows>)[], language: Language): Row[] {
  const words = PLAN[language];
  const rows = <Key extends string>(labels: Record<Key, string>, of: (i: number, key: Key) => number | undefined) =>
    (Object.keys(labels) as Key[]).flatMap((key) => {
      const amounts = years.map((_, i) => of(i, key));
      const cells = amounts.map((value) => (value === undefined ? "" : amount(value)));
      return amounts.some(Boolean) ? [part(labels[key], ...cells)] : [];
    });
  const policies = years.map(({ policy }) => policy);
  const decided = (["withheld", "paid_out", "injected"] as const)
    .filter((key) => policies.some((policy) => policy?.[key].value))
    .map((key) =>
      part(
        words.policy[key],
        ...policies.map((policy) =>
          policy ? amount(policy[key].standard_error ? policy[key] : policy[key].value) : "",
        ),
      ),
    );
  const before = part(
    words.policy.ratio_before,
    ...policies.map((policy) => (policy ? percent(policy.ratio_before) : "")),
  );
  return [
    ...(policies.some(Boolean) ? [[words.policy.title], before, ...decided] : []),
    [words.ofTheYear],
    ...rows(words.accounts, (i, key) => years[i].accounts?.[key]),
    [words.atItsEnd],
    ...rows(words.books, (i, key) => years[i][key]),
  ];
}
