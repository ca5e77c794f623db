import { bondsAreSound, corridorsCanBeMet, hedgesEndByTheHorizon, purchasesFit } from "./assets/checks.ts";
import { indexationHasAModel, inflationKnotsRise } from "./checks/indexation.ts";
import type { Check } from "./common/check.ts";
import { competitorSpreadIsDefined, creditIsSound, ratingsAreKnown } from "./credit/checks.ts";
import { curveIsLongEnough } from "./curve/checks.ts";
import {
  bondTermsAreSound,
  contractsAreSound,
  dynamicLapseSuitsUnitLinked,
  holdingsAreSound,
  targetWeightsCanBeMet,
  unitLinkedIsBacked,
} from "./fund/checks.ts";
import { inflationIsSound } from "./inflation/checks.ts";
import { lapseKnotsAreInOrder, modelPointsAreSound, reserveTaxIsStated } from "./liabilities/checks.ts";
import { correlationsAreValid } from "./models/correlations.ts";
import { MODEL_CHECKS } from "./models/risk-factors.ts";
import { agesAreInTheTable, survivorsNeverRise } from "./mortality/checks.ts";
import { standardFormulaIsSound } from "./standard-formula/checks.ts";

/** Run on every study once its tables are read, and on every stored snapshot. */
export const CHECKS: readonly Check[] = [
  curveIsLongEnough,
  ...MODEL_CHECKS,
  inflationIsSound,
  indexationHasAModel,
  creditIsSound,
  ratingsAreKnown,
  competitorSpreadIsDefined,
  correlationsAreValid,
  bondsAreSound,
  bondTermsAreSound,
  holdingsAreSound,
  purchasesFit,
  hedgesEndByTheHorizon,
  corridorsCanBeMet,
  targetWeightsCanBeMet,
  modelPointsAreSound,
  contractsAreSound,
  unitLinkedIsBacked,
  dynamicLapseSuitsUnitLinked,
  survivorsNeverRise,
  agesAreInTheTable,
  lapseKnotsAreInOrder,
  inflationKnotsRise,
  reserveTaxIsStated,
  standardFormulaIsSound,
];
