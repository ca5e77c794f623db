import type { Values } from "../../numerics/parameter-search.ts";
import { fitCalls } from "../calibration/equity.ts";
import type { Calibrated, Fitting, QuotedMarket } from "../calibration/quoted-market.ts";
import type { Backdrop } from "../descriptor.ts";
import type { BlackScholesParameters } from "./parameters.ts";
import { blackScholesCalls } from "./pricer.ts";

type Variant = "term-structure" | "constant";

const VOLATILITY = { low: 0.01, high: 1.5 };

/** One volatility for all years, or one up to each year in which a quote expires. */
export function calibrateBlackScholes(
  market: QuotedMarket,
  backdrop: Backdrop,
  variant: Variant,
): Calibrated<BlackScholesParameters> {
  const expiries = [...new Set(market.targets.map(({ expiry }) => Math.ceil(expiry)))].sort((a, b) => a - b);
  const byYear = expiries.flatMap((end, i) => {
    const start = expiries[i - 1] ?? 0;
    const years = end === start + 1 ? `year ${end}` : `years ${start + 1} to ${end}`;
    return Array<string>(end - start).fill(`The volatility of ${years}`);
  });
  const names = variant === "constant" ? ["volatility"] : [...new Set(byYear)];
  const model = (values: Values): BlackScholesParameters => ({
    model: "black-scholes",
    volatility: variant === "constant" ? values.volatility : byYear.map((name) => values[name]),
  });
  const start = Object.fromEntries(names.map((name) => [name, market.meanVolatility]));
  const unknowns = names.map((name) => ({ name, ...VOLATILITY }));
  const found = fitCalls(market, backdrop, blackScholesCalls, model, { unknowns, held: {}, starts: [start] });
  const shared = market.targets.filter(
    ({ expiry }) => !Number.isInteger(expiry) && market.targets.some((other) => other.expiry === Math.ceil(expiry)),
  );
  if (variant === "constant" || shared.length === 0) return found;
  const flag = `A year has one volatility, so the quotes that expire within a year (${shared.length}) pull the fit from those at its end. To match the year ends alone, list them under expiries.`;
  return { ...found, fit: { ...found.fit, flags: [...found.fit.flags, flag] } };
}

export function fit({ variant }: { variant: Variant }, fitting: Fitting, backdrop: Backdrop | null) {
  const market = fitting.market([{ name: "volatility" }], {});
  return market && backdrop && calibrateBlackScholes(market, backdrop, variant);
}
