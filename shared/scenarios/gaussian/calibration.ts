import { optionletsOf } from "../../market/instruments.ts";
import { rateOptionPricer } from "../../market/rate-pricer.ts";
import { type Search, search, type Values } from "../../numerics/parameter-search.ts";
import type { Calibrated, QuotedMarket } from "../calibration/quoted-market.ts";
import { GaussianPricer, type TwoFactors } from "./pricer.ts";

/** The range in which a factor's volatility is sought. */
export const VOLATILITY = { low: 0, high: 0.05 };

/** Fits one or two Gaussian factors. On swaptions, the starts are compared by the swap rate's approximate deviation. */
export function fitGaussian(
  market: QuotedMarket,
  factors: (values: Values) => TwoFactors,
  problem: Omit<Search, "errors">,
): { values: Values; fit: Calibrated<unknown>["fit"] } {
  const { targets, discount, volatilities } = market;
  const pricer = (values: Values) => new GaussianPricer(factors(values), discount);
  const price = (values: Values) => rateOptionPricer(pricer(values), discount);
  const errors = (values: Values) => market.errors(price(values));
  // Caplets cost no more exactly than roughly.
  const onSwaptions = targets.every(({ kind }) => kind === "payer" || kind === "receiver");
  const swaps = onSwaptions ? targets.map((target) => optionletsOf(target, discount)[0]) : [];
  const roughErrors = (values: Values) => {
    const rough = pricer(values);
    return volatilities.map((quoted, i) => rough.swapRateDeviation(swaps[i]) / Math.sqrt(swaps[i].expiry) - quoted);
  };
  const { values, flags } = search({ ...problem, errors, ...(onSwaptions && { roughErrors }) });
  return { values, fit: market.describe(price(values), flags) };
}
