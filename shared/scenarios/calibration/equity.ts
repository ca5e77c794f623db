import { type Search, search, type Values } from "../../numerics/parameter-search.ts";
import type { Backdrop, EquityDescriptor } from "../descriptor.ts";
import { callPricer } from "../equity-pricer.ts";
import type { Calibrated, QuotedMarket } from "./quoted-market.ts";

/** Fits a model of equity, whose closed form is `calls`. */
export function fitCalls<Equity extends { model: string }>(
  market: QuotedMarket,
  backdrop: Backdrop,
  calls: EquityDescriptor<Equity>["calls"],
  model: (values: Values) => Equity,
  problem: Omit<Search, "errors">,
): Calibrated<Equity> {
  const price = (values: Values) => callPricer((expiry) => calls(model(values), backdrop, expiry), market.discount);
  const { values, flags } = search({ ...problem, errors: (values) => market.errors(price(values)) });
  return { model: model(values), fit: market.describe(price(values), flags) };
}
