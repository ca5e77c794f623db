import type { Check } from "../common/check.ts";
import { junkIsNotFlattered } from "../management/junk-purchases.ts";
import {
  claytonIsSound,
  innerShortRateIsSound,
  noCorrelationIsLost,
  outerShortRateIsSound,
  returnsAreSound,
} from "../real-world/checks.ts";
import { fitsAreSound, marketModelIsSound } from "./checks.ts";
import { correlationsCanBeReached } from "./reachable-correlations.ts";

const riskFactorsHaveModels: Check = ({ models, real_world, assets, management }, report) => {
  for (const asset of ["equity", "property"] as const) {
    if (!models || models[asset] !== undefined) continue;
    const fault = (what: string, otherwise: string) => ({
      message: `${what}, but ${asset} has no model.`,
      remedy: `Add models.${asset}, or ${otherwise}.`,
    });
    if (assets?.[asset]?.market_value || assets?.[asset]?.book_value) {
      report(["assets", asset], fault(`The fund holds ${asset}`, "remove the holding"));
    }
    if (management?.allocation?.[asset]?.[0]) {
      report(["management", "allocation", asset], fault(`The corridor buys ${asset}`, "start the corridor at 0"));
    }
    const given = real_world?.[asset]?.model ? "A real-world model is given" : "A risk premium is given";
    if (real_world?.[asset]) report(["real_world", asset], fault(given, "remove this key"));
  }
};

export const MODEL_CHECKS: readonly Check[] = [
  riskFactorsHaveModels,
  marketModelIsSound,
  fitsAreSound,
  innerShortRateIsSound,
  outerShortRateIsSound,
  returnsAreSound,
  claytonIsSound,
  noCorrelationIsLost,
  correlationsCanBeReached,
  junkIsNotFlattered,
];
