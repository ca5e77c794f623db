import { discountFactors } from "../../shared/market/curve.ts";
import { pricerOf } from "../../shared/scenarios/pricing.ts";

/** The closed-form price of each instrument. */
export const modelPrices = ({ curve, models }, instruments) =>
  instruments.map(pricerOf(models, discountFactors(curve)));
