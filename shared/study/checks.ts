import { inCompany } from "../fund/company.ts";
import type { Path, Report } from "../io/diagnostics.ts";
import { limitsAreSound } from "./allocation/checks.ts";
import * as assets from "./assets/checks.ts";
import { thresholdsRise } from "./board/checks.ts";
import { type Check, type DraftSnapshot, reportForFund } from "./common/check.ts";
import { creditIsSound } from "./credit/checks.ts";
import { curvesMatchInLength } from "./curve/checks.ts";
import * as fund from "./fund/checks.ts";
import { inflationIsSound } from "./inflation/checks.ts";
import * as liabilities from "./liabilities/checks.ts";
import * as management from "./management/checks.ts";
import * as models from "./models/checks.ts";
import * as mortality from "./mortality/checks.ts";
import * as realWorld from "./real-world/checks.ts";
import { rulesAreSound } from "./rules/checks.ts";
import { movesAreSound } from "./sensitivity/checks.ts";
import { breakdownsAreSound, counterpartiesAreSound, standardFormulaIsSound } from "./standard-formula/checks.ts";
import { reserveTaxIsStated } from "./tax/checks.ts";

/** A fund with its tables read, and the path at which its keys stand in the study. */
export interface PlacedFund {
  readonly fund: Pick<DraftSnapshot, "assets" | "liabilities" | "management" | "rules" | "allocation">;
  readonly at: Path;
}

/** Checks a study once its tables are read, or a stored snapshot. Problems are listed in this order. */
export function runChecks(study: DraftSnapshot, funds: readonly PlacedFund[], report: Report): void {
  const once = (...checks: Check[]) => {
    for (const check of checks) check(study, report);
  };
  const eachFund = (...checks: Check[]) => {
    for (const { fund: keys, at } of funds)
      for (const check of checks)
        check(at.length > 0 ? inCompany(study, keys) : { ...study, ...keys }, reportForFund(at, report));
  };
  once(curvesMatchInLength);
  eachFund(fund.curveIsLongEnough, fund.riskFactorsHaveModels);
  once(fund.realWorldHasModels);
  once(models.fitsAreSound, models.rateModelIsSound);
  once(realWorld.outerShortRateIsSound, realWorld.returnsAreSound, realWorld.risksAreSound);
  once(realWorld.claytonIsSound, realWorld.noCorrelationIsLost, models.correlationsCanBeReached);
  eachFund(management.junkIsNotFlattered);
  once(inflationIsSound, realWorld.inflationDriftHasAModel);
  eachFund(fund.indexationHasAModel);
  once(creditIsSound);
  eachFund(fund.ratingsAreKnown);
  once(fund.creditHasAnEffect(funds.map((placed) => placed.fund)));
  eachFund(management.competitorSpreadIsDefined);
  once(models.correlationsAreValid);
  eachFund(assets.bondsAreSound, assets.bondTermsAreSound, assets.holdingsAreSound);
  once(models.namedIndicesAreSound);
  eachFund(assets.otherAssetsAreSound, management.yieldProvisionIsUnchecked);
  eachFund(management.purchasesFit, assets.hedgesEndByTheHorizon);
  eachFund(management.corridorsCanBeMet, management.targetWeightsCanBeMet);
  eachFund(liabilities.modelPointsAreSound, liabilities.contractsAreSound);
  eachFund(liabilities.unitLinkedIsBacked, liabilities.dynamicLapseSuitsUnitLinked);
  eachFund(mortality.survivorsNeverRise, mortality.agesAreInTheTable);
  eachFund(liabilities.lapsesCoverEveryPolicy, liabilities.productsAreHeld, liabilities.spousesAreSound);
  eachFund(liabilities.lapseKnotsAreInOrder, liabilities.inflationKnotsRise);
  eachFund(rulesAreSound);
  once(reserveTaxIsStated);
  once(standardFormulaIsSound);
  eachFund(breakdownsAreSound, counterpartiesAreSound);
  once(movesAreSound, thresholdsRise);
  eachFund(limitsAreSound);
}
