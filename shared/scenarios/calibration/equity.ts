import type { BlackScholesParameters, HestonParameters } from "../model-parameters.ts";
import { type Search, search, type Unknown, type Values } from "../../numerics/parameter-search.ts";
import { type PricingModels, pricerOf } from "../pricing.ts";
import type { Calibrated, QuotedMarket } from "./quoted-market.ts";

/** The rate model and the correlations, under which the calls are priced. */
type Backdrop = Omit<PricingModels, "equity">;

const VOLATILITY = { low: 0.01, high: 1.5 };
const VARIANCE = { low: 1e-4, high: 1 };

const HESTON: Unknown[] = [
  { name: "v0", ...VARIANCE },
  { name: "kappa", low: 0.01, high: 10 },
  { name: "theta", ...VARIANCE },
  { name: "nu", low: 0.01, high: 2 },
  { name: "rho", low: -0.99, high: 0.99 },
];

function fitCalls<Equity extends BlackScholesParameters | HestonParameters>(
  market: QuotedMarket,
  backdrop: Backdrop,
  model: (values: Values) => Equity,
  problem: Omit<Search, "errors">,
): Calibrated<Equity> {
  const price = (values: Values) => pricerOf({ ...backdrop, equity: model(values) }, market.discount);
  const { values, flags } = search({ ...problem, errors: (values) => market.errors(price(values)) });
  return { model: model(values), fit: market.describe(price(values), flags) };
}

/** One volatility for all years, or one up to each year in which a quote expires. */
export function calibrateBlackScholes(
  market: QuotedMarket,
  backdrop: Backdrop,
  variant: "term-structure" | "constant",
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
  const found = fitCalls(market, backdrop, model, { unknowns, held: {}, starts: [start] });
  const shared = market.targets.filter(
    ({ expiry }) => !Number.isInteger(expiry) && market.targets.some((other) => other.expiry === Math.ceil(expiry)),
  );
  if (variant === "constant" || shared.length === 0) return found;
  const flag = `A year has one volatility, so the quotes that expire within a year (${shared.length}) pull the fit from those at its end. To match the year ends alone, list them under expiries.`;
  return { ...found, fit: { ...found.fit, flags: [...found.fit.flags, flag] } };
}

export function calibrateHeston(market: QuotedMarket, backdrop: Backdrop, held: Values): Calibrated<HestonParameters> {
  const model = ({ v0, kappa, theta, nu, rho }: Values) => ({ model: "heston", v0, kappa, theta, nu, rho }) as const;
  const variance = market.meanVolatility ** 2;
  const starts = [
    { v0: variance, theta: variance, kappa: 0.3, nu: 0.15, rho: -0.5 },
    { v0: variance, theta: variance, kappa: 2, nu: 0.5, rho: -0.7 },
  ];
  const found = fitCalls(market, backdrop, model, { unknowns: HESTON, held, starts });
  const { kappa, theta, nu } = found.model;
  if (2 * kappa * theta >= nu * nu) return found;
  const feller = "Feller's condition, 2·kappa·theta ≥ nu², fails, so the variance can touch 0.";
  return { ...found, fit: { ...found.fit, flags: [...found.fit.flags, feller] } };
}
