import { balanceSheet } from "../../report/sections/balance-sheet.ts";
import { calibrationFit } from "../../report/sections/calibration.ts";
import { cashFlows } from "../../report/sections/cash-flows.ts";
import { checksAndWarnings } from "../../report/sections/checks.ts";
import { fans } from "../../report/sections/fans.ts";
import { footerOf, reportOf } from "../../report/sections/frame.ts";
import { eachFund } from "../../report/sections/funds.ts";
import { risksLeftOut } from "../../report/sections/risks.ts";
import type { View } from "../../report/source.ts";
import type { RunResult } from "./result.ts";
import { attribution } from "./sections/attribution.ts";
import { byRisk } from "./sections/by-risk.ts";
import { answer, capital } from "./sections/capital.ts";
import { convergence } from "./sections/convergence.ts";
import { distribution } from "./sections/distribution.ts";
import { givenTable } from "./sections/given-table.ts";
import { proxyFit } from "./sections/proxy.ts";
import { tailScenarios } from "./sections/tail.ts";
import { WORDING } from "./wording.ts";

export const view: View<RunResult> = (source, language) => {
  const { result } = source;
  const words = WORDING[language];
  const { method } = result.settings;
  return reportOf(source, language, {
    title: words.title,
    lead: () => answer(result, language),
    sections: [
      balanceSheet(result, language),
      capital(result, language),
      ...eachFund(result, language),
      byRisk(result, language),
      givenTable(result, language),
      checksAndWarnings(result, language),
      risksLeftOut(result.risks, language),
      distribution(result, language),
      tailScenarios(source, language),
      attribution(result, language),
      convergence(result, language),
      proxyFit(result, language),
      calibrationFit(source.snapshot?.calibration ?? {}, language),
      fans(source, language),
      cashFlows(source, language),
    ],
    footer: footerOf(result, language, method && words.method(method)),
  });
};
