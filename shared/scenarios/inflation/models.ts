import type { InflationModel, RateModel } from "../factor-model.ts";
import { InflationMarketModel } from "../inflation-market-model/model.ts";
import { nominalFor } from "../inflation-models.ts";
import { JarrowYildirim } from "../jarrow-yildirim/model.ts";
import { MarketModel } from "../lmm/model.ts";
import { type Economy, type InflationParameters, rateDrift } from "../parameters.ts";
import { constantInflation } from "./constant.ts";

/** The economy's model of inflation, if it has one, on its model of rates. */
export function inflationModel({ curve, models, real_world }: Economy, rates: RateModel): InflationModel | undefined {
  const { inflation } = models;
  const drift = { rates: rateDrift(real_world), inflation: real_world.inflation?.drift ?? 0 };
  switch (inflation?.model) {
    case undefined:
      return undefined;
    case "constant":
      return constantInflation(inflation.rate, curve, rates.restepped ?? false);
    case "jarrow-yildirim":
      return new JarrowYildirim(inflation, nominalFor(inflation, models.rates), curve, drift);
    case "market-model":
      if (!(rates instanceof MarketModel)) throw new RangeError("Inflation by market-model needs lmm rates.");
      return new InflationMarketModel(inflation, rates, curve, drift.inflation);
  }
}

/** The same real curve with no volatility, for Hull-White rates that have none: I(t) = X(0,t). */
export function alongForwards(inflation: InflationParameters): InflationParameters {
  if (inflation.model === "constant") return inflation;
  return {
    model: "jarrow-yildirim",
    swaps: inflation.swaps,
    real_mean_reversion: 0,
    real_volatility: 0,
    index_volatility: 0,
    rho_nominal_real: 0,
    rho_nominal_index: 0,
    rho_real_index: 0,
  };
}
