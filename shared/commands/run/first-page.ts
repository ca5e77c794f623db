import { closingOf } from "../../report/board/closing.ts";
import type { Matter, Page } from "../../report/board/matters.ts";
import { solvencyPage } from "../../report/board/page.ts";
import type { FirstPage } from "../../report/source.ts";
import { COMMON } from "../../report/wording/common.ts";
import { MATTERS } from "../../report/wording/matters.ts";
import { RISKS } from "../../report/wording/risks.ts";
import type { RunResult } from "./result.ts";

function matters({ drivers, risks }: RunResult, { millions, language }: Page): Matter[] {
  const words = MATTERS[language];
  const [largest] = (drivers?.factors ?? []).toSorted((a, b) => b.stand_alone.value - a.stand_alone.value);
  const leftOut = (risks?.left_out ?? []).toSorted((a, b) => b.exposure - a.exposure);
  return [
    largest?.stand_alone.value > 0 &&
      words.largestDriver(COMMON[language].label(largest.name), millions.said(largest.stand_alone.value)),
    leftOut.length > 0 &&
      words.leftOut(leftOut.length, RISKS[language].name(leftOut[0]), millions.said(leftOut[0].exposure)),
  ];
}

export const firstPage: FirstPage<RunResult> = (result, language) => {
  const today = closingOf(result, result.valuation_date, result);
  const subject = today && { today, last: result.previous, matters: (page: Page) => matters(result, page) };
  return subject && solvencyPage(result, subject, language);
};
