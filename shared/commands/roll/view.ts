import { amount } from "../../report/model/cells.ts";
import { EVERYWHERE, paragraph, table, total } from "../../report/model/document.ts";
import { checksAndWarnings } from "../../report/sections/checks.ts";
import { footerOf } from "../../report/sections/frame.ts";
import { accountRows } from "../../report/sections/plan-accounts.ts";
import type { View } from "../../report/source.ts";
import { PLAN } from "../../report/wording/plan.ts";
import type { RollResult } from "./result.ts";
import { WORDING } from "./wording.ts";

/** The snapshot beside this report is its output, so it has no section on repeating the run from a snapshot. */
export const view: View<RollResult> = ({ result }, language) => {
  const [words, { years }] = [WORDING[language], result];
  const central = total(PLAN[language].centralOwnFunds, ...years.map((year) => amount(year.central_own_funds)));
  const body = () => table(["", ...years.map((year) => year.date)], [...accountRows(years, language), central]);
  return {
    language,
    title: words.title,
    name: result.name,
    date: result.valuation_date,
    version: result.engine_version,
    lead: paragraph(words.rolled(result)),
    sections: [{ title: words.years, media: EVERYWHERE, body }, checksAndWarnings(result, language)],
    footer: footerOf(result, language),
  };
};
