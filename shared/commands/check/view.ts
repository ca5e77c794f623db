import { amount } from "../../report/model/cells.ts";
import { heading, note, paragraph, table } from "../../report/model/document.ts";
import type { View } from "../../report/source.ts";
import { VERSION } from "../../version.ts";
import type { checkAnyStudy, StudySummary } from "./check.ts";
import { WORDING } from "./wording.ts";

type Total = keyof typeof WORDING.en.totals;

/** Most funds have none of these, so a total of zero is left out. */
const OPTIONAL: readonly Total[] = ["annuities", "annuity_reserve", "unit_linked_reserve"];

export const view: View<Awaited<ReturnType<typeof checkAnyStudy>>> = ({ result }, language) => {
  const words = WORDING[language];
  const totals = (study: StudySummary) =>
    (Object.keys(words.totals) as Total[])
      .filter((key) => study[key] !== 0 || !OPTIONAL.includes(key))
      .map((key) => [
        words.totals[key],
        amount(study[key]),
        ...Object.values(study.funds ?? {}).map((fund) => (key === "horizon" ? "" : amount(fund[key]))),
      ]);
  const header = ({ funds }: StudySummary) => (funds ? ["", words.company, ...Object.keys(funds)] : []);
  const unplaced = ({ unplaced: lines }: StudySummary) => {
    const rows = lines?.map(({ fund, id, cic = "", reason, market_value }) => [
      fund === undefined ? id : `${fund} / ${id}`,
      cic,
      words.reasons[reason],
      amount(market_value),
    ]);
    return rows && [heading(words.unplaced), table(words.unplacedHead, rows), note(words.heldAs)];
  };
  return {
    language,
    title: words.title,
    name: result.name,
    date: "valuation_date" in result ? result.valuation_date : undefined,
    version: VERSION,
    lead: [paragraph(words.valid), "horizon" in result && [table(header(result), totals(result)), unplaced(result)]],
    sections: [],
  };
};
