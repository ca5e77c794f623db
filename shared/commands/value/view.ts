import { headlines } from "../../report/model/document.ts";
import { balanceSheet } from "../../report/sections/balance-sheet.ts";
import { calibrationFit } from "../../report/sections/calibration.ts";
import { cashFlows } from "../../report/sections/cash-flows.ts";
import { checksAndWarnings, checksHeadline } from "../../report/sections/checks.ts";
import { fans } from "../../report/sections/fans.ts";
import { reportOf } from "../../report/sections/frame.ts";
import { eachFund } from "../../report/sections/funds.ts";
import { estimateHeadline } from "../../report/sections/headlines.ts";
import type { View } from "../../report/source.ts";
import { COMMON } from "../../report/wording/common.ts";
import { byGroup } from "./by-view.ts";
import type { ValueResult } from "./result.ts";
import { WORDING } from "./wording.ts";

export const view: View<ValueResult> = (source, language) => {
  const { result } = source;
  const common = COMMON[language];
  return reportOf(source, language, {
    title: WORDING[language].title,
    lead: headlines([
      estimateHeadline(common.ownFunds, result.own_funds, language),
      estimateHeadline(common.bestEstimate, result.best_estimate, language),
      estimateHeadline(common.timeValue, result.tvog, language),
      checksHeadline(result, language),
    ]),
    sections: [
      balanceSheet(result, language),
      ...eachFund(result, language),
      ...byGroup(result, language),
      checksAndWarnings(result, language),
      // An imported table owes nothing to the study's models.
      ...(result.scenario_table ? [] : [calibrationFit(source.snapshot?.calibration ?? {}, language)]),
      fans(source, language),
      cashFlows(source, language),
    ],
  });
};
