import { closingOf } from "../../report/board/closing.ts";
import type { Matter, Page } from "../../report/board/matters.ts";
import { solvencyPage } from "../../report/board/page.ts";
import type { FirstPage } from "../../report/source.ts";
import { MATTERS } from "../../report/wording/matters.ts";
import type { AllocateResult, ProgrammeResult } from "./result.ts";

function matters({ allocation }: AllocateResult, { millions, language }: Page): Matter[] {
  const words = MATTERS[language];
  const { today, best, required_ratio: required } = allocation;
  if (!best) return [words.noMix(required)];
  return [
    best.meets_ratio === false && words.mixMisses(required),
    words.bestMix(best.mix, today.mix, required),
    words.mixEarns(
      best.expected_return.value,
      today.expected_return.value,
      millions.said(best.scr.value),
      best.solvency_ratio?.value,
    ),
  ];
}

/** A programme has no solvency ratio, and opens with its own answer. */
export const firstPage: FirstPage<AllocateResult | ProgrammeResult> = (result, language) => {
  if ("programme" in result) return false;
  const today = closingOf(result.allocation.today, result.valuation_date, result);
  const subject = today && { today, matters: (page: Page) => matters(result, page), mattersFirst: true };
  return subject && solvencyPage(result, subject, language);
};
