import type { StepName } from "../../capital/movement/figures.ts";
import { closingOf, endOf } from "../../report/board/closing.ts";
import type { Page } from "../../report/board/matters.ts";
import { amountsPage, solvencyPage } from "../../report/board/page.ts";
import type { FirstPage } from "../../report/source.ts";
import { BOARD } from "../../report/wording/board.ts";
import { COMMON } from "../../report/wording/common.ts";
import { MATTERS } from "../../report/wording/matters.ts";
import type { MovementResult } from "./result.ts";
import { WORDING } from "./wording.ts";

/** The three steps that move the ratio most or, with no ratio, own funds. */
function largestSteps(result: MovementResult, { millions, language }: Page): string[] {
  const funds = result.eligible_own_funds ?? result.own_funds;
  const steps = (Object.keys(funds.steps) as StepName[]).map((step) => ({
    name: WORDING[language].steps[step],
    ratio: result.solvency_ratio?.steps[step]?.value,
    funds: funds.steps[step]?.value ?? 0,
  }));
  const size = (step: (typeof steps)[number]) => Math.abs(step.ratio ?? step.funds);
  const largest = steps.filter(size).sort((a, b) => size(b) - size(a));
  return largest.slice(0, 3).map((step, rank) => MATTERS[language].step(rank, step, millions.said));
}

export const firstPage: FirstPage<MovementResult> = (result, language) => {
  const matters = (page: Page) => largestSteps(result, page);
  const today = closingOf(endOf(result, "closing"), result.valuation_date, result);
  const last = closingOf(endOf(result, "opening"), result.opening_date, result);
  if (today) return solvencyPage(result, { today, last, matters, mattersFirst: true }, language);
  const [common, { opening, closing }] = [COMMON[language], result.own_funds];
  const amounts = [
    [common.ownFunds, closing.value],
    [BOARD[language].lastClosing(common.longDate(result.opening_date)), opening.value],
  ] as const;
  return amountsPage(result, amounts, matters, language);
};
