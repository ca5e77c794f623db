import { bondsAreSound, capsEndByTheHorizon, corridorsCanBeMet } from "./assets.ts";
import type { Check } from "./check.ts";
import { correlationsAreValid, curveIsLongEnough, riskFactorsHaveModels } from "./economy.ts";
import { agesAreInTheTable, lapseKnotsAreInOrder, modelPointsAreSound, survivorsNeverRise } from "./liabilities.ts";
import { fitsAreSound, marketModelIsSound } from "./models.ts";

/** Run on every study once its tables are read, and on every stored snapshot. */
export const CHECKS: readonly Check[] = [
  curveIsLongEnough,
  riskFactorsHaveModels,
  marketModelIsSound,
  fitsAreSound,
  correlationsAreValid,
  bondsAreSound,
  capsEndByTheHorizon,
  corridorsCanBeMet,
  modelPointsAreSound,
  survivorsNeverRise,
  agesAreInTheTable,
  lapseKnotsAreInOrder,
];
