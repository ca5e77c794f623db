import { competitorSpreadIsDefined, creditIsSound, ratingsAreKnown } from "../credit/checks.ts";
import { inflationIsSound } from "../inflation/checks.ts";
import { agesAreInTheTable, survivorsNeverRise } from "../mortality/checks.ts";
import {
  bondTermsAreSound,
  contractsAreSound,
  dynamicLapseSuitsUnitLinked,
  holdingsAreSound,
  targetWeightsCanBeMet,
  unitLinkedIsBacked,
} from "../portfolio/checks.ts";
import { standardFormulaIsSound } from "../standard-formula/checks.ts";
import { bondsAreSound, corridorsCanBeMet, hedgesEndByTheHorizon, purchasesFit } from "./assets.ts";
import type { Check } from "./check.ts";
import { correlationsAreValid } from "./correlations.ts";
import { curveIsLongEnough } from "./economy.ts";
import { indexationHasAModel, inflationKnotsRise } from "./indexation.ts";
import { lapseKnotsAreInOrder, modelPointsAreSound, reserveTaxIsStated } from "./liabilities.ts";
import { MODEL_CHECKS } from "./risk-factors.ts";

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
