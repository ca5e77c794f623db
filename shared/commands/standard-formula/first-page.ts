import { type Charges, LIFE, MARKET } from "../../capital/standard-formula/aggregation.ts";
import { sum } from "../../numerics/statistics.ts";
import { closingOf } from "../../report/board/closing.ts";
import type { Matter, Page } from "../../report/board/matters.ts";
import { solvencyPage } from "../../report/board/page.ts";
import type { FirstPage } from "../../report/source.ts";
import { MATTERS } from "../../report/wording/matters.ts";
import type { StandardFormulaResult } from "./result.ts";
import { WORDING } from "./wording.ts";

const RISKS: readonly (keyof Charges)[] = [
  ...MARKET,
  ...LIFE,
  "counterparty_default",
  "health",
  "non_life",
  "intangibles",
];

function matters(result: StandardFormulaResult, { millions, language }: Page): Matter[] {
  const words = MATTERS[language];
  const { charges, adjustments, scr, internal_model: model } = result;
  const net = (risk: keyof Charges) => Math.max(charges[risk].net, 0);
  const [largest] = RISKS.toSorted((a, b) => net(b) - net(a));
  const relief = -adjustments.technical_provisions - adjustments.deferred_tax;
  return [
    net(largest) > 0 &&
      words.largestCharge(
        WORDING[language].charge(largest),
        millions.said(net(largest)),
        net(largest) / sum(RISKS.map(net)),
      ),
    !!model?.solvency_ratio && words.internalModel(model.solvency_ratio.value, millions.said(model.scr.value)),
    relief > 0 && scr > 0 && words.absorbed(millions.said(relief), (scr + relief) / scr),
  ];
}

export const firstPage: FirstPage<StandardFormulaResult> = (result, language) => {
  const today = closingOf(result, result.valuation_date, result);
  const subject = today && { today, last: result.previous, matters: (page: Page) => matters(result, page) };
  return subject && solvencyPage(result, subject, language);
};
