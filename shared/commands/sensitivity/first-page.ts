import type { SensitivityCase } from "../../capital/sensitivity/figures.ts";
import { closingOf } from "../../report/board/closing.ts";
import type { Page } from "../../report/board/matters.ts";
import { amountsPage, solvencyPage } from "../../report/board/page.ts";
import type { FirstPage } from "../../report/source.ts";
import { COMMON } from "../../report/wording/common.ts";
import { inputName } from "../../report/wording/input-names.ts";
import { MATTERS } from "../../report/wording/matters.ts";
import type { SensitivityResult } from "./result.ts";
import { WORDING } from "./wording.ts";

/** The three inputs that lower the ratio most or, with no ratio, own funds. Each counts by its worst move. */
function worstMoves({ cases }: SensitivityResult, { millions, language }: Page): string[] {
  const effect = ({ change }: SensitivityCase) => ({
    ratio: change.solvency_ratio?.value,
    funds: (change.eligible_own_funds ?? change.own_funds).value,
  });
  const byRatio = cases.every(({ change }) => change.solvency_ratio);
  const size = (one: SensitivityCase) => (byRatio && effect(one).ratio) || (byRatio ? 0 : effect(one).funds);
  return cases
    .filter((one) => size(one) < 0)
    .sort((a, b) => size(a) - size(b))
    .filter((one, i, all) => all.findIndex(({ input }) => input === one.input) === i)
    .slice(0, 3)
    .map((one, rank) => {
      const name = `${inputName(one.input, language) ?? one.input} ${WORDING[language].move(one)}`;
      return MATTERS[language].move(rank, { name, ...effect(one) }, millions.said);
    });
}

export const firstPage: FirstPage<SensitivityResult> = (result, language) => {
  const matters = (page: Page) => worstMoves(result, page);
  const today = closingOf(result.base, result.valuation_date, result);
  if (today) return solvencyPage(result, { today, matters, mattersFirst: true }, language);
  const { ownFunds, timeValue } = COMMON[language];
  const amounts = [
    [ownFunds, result.base.own_funds.value],
    [timeValue, result.base.tvog.value],
  ] as const;
  return amountsPage(result, amounts, matters, language);
};
