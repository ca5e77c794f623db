import type { Page } from "../../report/board/matters.ts";
import { amountsPage } from "../../report/board/page.ts";
import type { FirstPage } from "../../report/source.ts";
import { BOARD } from "../../report/wording/board.ts";
import { COMMON } from "../../report/wording/common.ts";
import { MATTERS } from "../../report/wording/matters.ts";
import type { ValueResult } from "./result.ts";

export const firstPage: FirstPage<ValueResult> = (result, language) => {
  const [words, common] = [MATTERS[language], COMMON[language]];
  const { own_funds, best_estimate, future_discretionary_benefits: shared } = result;
  const amounts = [
    [common.ownFunds, own_funds.value],
    [BOARD[language].assets, result.assets],
    [common.bestEstimate, best_estimate.value],
  ] as const;
  const matters = ({ millions: { said } }: Page) => [
    words.ownFunds(said(result.shareholder_capital), said(result.value_in_force.value)),
    words.guarantees(said(result.tvog.value)),
    shared.value > 0 &&
      best_estimate.value > 0 &&
      words.discretionary(said(shared.value), shared.value / best_estimate.value),
  ];
  return amountsPage(result, amounts, matters, language);
};
