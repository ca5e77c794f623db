import type { Unknown, Values } from "../../numerics/parameter-search.ts";
import { fitCalls } from "../calibration/equity.ts";
import { type Calibrated, type Fitting, hasSmile, type QuotedMarket } from "../calibration/quoted-market.ts";
import type { Backdrop } from "../descriptor.ts";
import type { HestonParameters } from "./parameters.ts";
import { callsUnderRates } from "./pricer.ts";

const VARIANCE = { low: 1e-4, high: 1 };

const UNKNOWNS: Unknown[] = [
  { name: "v0", ...VARIANCE },
  { name: "kappa", low: 0.01, high: 10 },
  { name: "theta", ...VARIANCE },
  { name: "nu", low: 0.01, high: 2 },
  { name: "rho", low: -0.99, high: 0.99 },
];

export function calibrateHeston(market: QuotedMarket, backdrop: Backdrop, held: Values): Calibrated<HestonParameters> {
  const model = ({ v0, kappa, theta, nu, rho }: Values) => ({ model: "heston", v0, kappa, theta, nu, rho }) as const;
  const variance = market.meanVolatility ** 2;
  const starts = [
    { v0: variance, theta: variance, kappa: 0.3, nu: 0.15, rho: -0.5 },
    { v0: variance, theta: variance, kappa: 2, nu: 0.5, rho: -0.7 },
  ];
  const found = fitCalls(market, backdrop, callsUnderRates, model, { unknowns: UNKNOWNS, held, starts });
  const { kappa, theta, nu } = found.model;
  if (2 * kappa * theta >= nu * nu) return found;
  const feller = "Feller's condition, 2·kappa·theta ≥ nu², fails, so the variance can touch 0.";
  return { ...found, fit: { ...found.fit, flags: [...found.fit.flags, feller] } };
}

export function fit(_keys: unknown, fitting: Fitting, backdrop: Backdrop | null) {
  const { stated, targets } = fitting;
  const market = fitting.market(UNKNOWNS, stated);
  if (!market || !backdrop) return null;
  if (hasSmile(targets) || (stated.nu !== undefined && stated.rho !== undefined))
    return calibrateHeston(market, backdrop, stated);
  return fitting.refuse("quotes", "One strike for each expiry cannot tell nu and rho.", "State both, or add strikes.");
}
