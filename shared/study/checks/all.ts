import { competitorSpreadIsDefined, creditIsSound, ratingsAreKnown } from "../credit/checks.ts";
import { inflationIsSound } from "../inflation/checks.ts";
import { bondsAreSound, capsEndByTheHorizon, corridorsCanBeMet, purchasesFit } from "./assets.ts";
import type { Check } from "./check.ts";
import { correlationsAreValid } from "./correlations.ts";
import { curveIsLongEnough, riskFactorsHaveModels } from "./economy.ts";
import { indexationHasAModel, inflationKnotsRise } from "./indexation.ts";
import { agesAreInTheTable, lapseKnotsAreInOrder, modelPointsAreSound, survivorsNeverRise } from "./liabilities.ts";
import { fitsAreSound, marketModelIsSound } from "./models.ts";

/** Run on every study once its tables are read, and on every stored snapshot. */
export const CHECKS: readonly Check[] = [
  curveIsLongEnough,
  riskFactorsHaveModels,
  marketModelIsSound,
  fitsAreSound,
  inflationIsSound,
  indexationHasAModel,
  creditIsSound,
  ratingsAreKnown,
  competitorSpreadIsDefined,
  correlationsAreValid,
  bondsAreSound,
  purchasesFit,
  capsEndByTheHorizon,
  corridorsCanBeMet,
  modelPointsAreSound,
  survivorsNeverRise,
  agesAreInTheTable,
  lapseKnotsAreInOrder,
  inflationKnotsRise,
];
