import type { Charges } from "../../capital/standard-formula/aggregation.ts";
import { percent } from "../../report/model/cells.ts";
import { type Content, detail, headlines, note } from "../../report/model/document.ts";
import { balanceSheet } from "../../report/sections/balance-sheet.ts";
import { calibrationFit } from "../../report/sections/calibration.ts";
import { cashFlows } from "../../report/sections/cash-flows.ts";
import { checksAndWarnings, checksHeadline } from "../../report/sections/checks.ts";
import { fans } from "../../report/sections/fans.ts";
import { reportOf } from "../../report/sections/frame.ts";
import { eachFund } from "../../report/sections/funds.ts";
import { estimateHeadline } from "../../report/sections/headlines.ts";
import { internalBesideFormula } from "../../report/sections/internal-model.ts";
import type { View } from "../../report/source.ts";
import { COMMON } from "../../report/wording/common.ts";
import type { Language } from "../../report/wording/language.ts";
import type { StandardFormulaResult } from "./result.ts";
import { capital, chargesToScr } from "./sections/capital.ts";
import { chargesByRisk, lossesByRisk } from "./sections/charges.ts";
import { regimesCompared } from "./sections/comparison.ts";
import { ownFundsSections } from "./sections/own-funds.ts";
import { formulaSheets } from "./sheets.ts";
import { WORDING } from "./wording.ts";

function lead(result: StandardFormulaResult, language: Language): Content {
  const [words, common] = [WORDING[language], COMMON[language]];
  const { standard_errors: errors } = result;
  const estimate = (label: string, key: "scr" | "eligible_own_funds") =>
    estimateHeadline(label, { value: result[key], standard_error: errors[key] }, language);
  const missing = Object.entries(result.input_charges).flatMap(([name, charge]) =>
    charge === null && !(name === "counterparty_default" && result.counterparty) ? name : [],
  );
  const sentences = [
    words.underRegime(result.regime),
    common.ratioDefined("standard-formula"),
    words.mcrCover(result.mcr, result.mcr_ratio, errors.mcr_ratio),
    ...(missing.length > 0 ? [words.notGiven(missing as (keyof Charges)[])] : []),
  ];
  return detail(
    headlines([
      [
        common.ratioNames["standard-formula"],
        percent(result.solvency_ratio),
        typeof errors.solvency_ratio === "number" ? common.errorOfRatio(errors.solvency_ratio) : "",
      ],
      estimate(common.scr, "scr"),
      estimate(common.eligibleOwnFunds, "eligible_own_funds"),
      checksHeadline(result, language),
    ]),
    note(sentences.join(" ")),
  );
}

export const view: View<StandardFormulaResult> = (source, language) => {
  const { result, snapshot } = source;
  return reportOf(source, language, {
    title: WORDING[language].title,
    lead: () => lead(result, language),
    sections: [
      balanceSheet(result, language, result),
      checksAndWarnings(result, language),
      ...[lossesByRisk, chargesToScr, chargesByRisk, capital, regimesCompared].map((section) =>
        section(result, language),
      ),
      ...ownFundsSections(result, language),
      internalBesideFormula(result, result.internal_model, language),
      ...eachFund(result, language),
      calibrationFit(snapshot?.calibration ?? {}, language),
      fans(source, language),
      cashFlows(source, language),
    ],
    sheets: () => formulaSheets(result, language),
  });
};
