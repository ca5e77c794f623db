import { competitorSpreadIsDefined, creditIsSound, ratingsAreKnown } from "../credit/checks.ts";
import { inflationIsSound } from "../inflation/checks.ts";
import { bondsAreSound, capsEndByTheHorizon, corridorsCanBeMet, purchasesFit } from "./assets.ts";
import type { Check } from "./check.ts";
import { correlationsAreValid } from "./correlations.ts";
import { curveIsLongEnough } from "./economy.ts";
import { indexationHasAModel, inflationKnotsRise } from "./indexation.ts";
import { agesAreInTheTable, lapseKnotsAreInOrder, modelPointsAreSound, survivorsNeverRise } from "./liabilities.ts";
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
  purchasesFit,
  capsEndByTheHorizon,
  corridorsCanBeMet,
  modelPointsAreSound,
  survivorsNeverRise,
  agesAreInTheTable,
  lapseKnotsAreInOrder,
  inflationKnotsRise,
];
