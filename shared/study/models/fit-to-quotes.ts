import { percent } from "../../io/quantity.ts";
import { type Curve, discountFactors } from "../../market/curve.ts";
import { nameOf, type Target } from "../../market/instruments.ts";
import type { PricingModels } from "../../scenarios/pricing.ts";
import { calibrateBlackScholes, calibrateHeston } from "../../scenarios/calibration/equity.ts";
import { calibrateG2, calibrateHullWhite } from "../../scenarios/gaussian/calibration.ts";
import { calibrateMarketModel } from "../../scenarios/lmm/calibration.ts";
import { type Calibrated, QuotedMarket } from "../../scenarios/calibration/quoted-market.ts";
import type { QuoteFit } from "../../scenarios/calibration/record.ts";
import type { Values } from "../../numerics/parameter-search.ts";
import { shiftFault } from "../curve/checks.ts";
import { readQuotes, type Setting } from "../quotes/read.ts";
import type { QuoteKeys } from "../quotes/schema.ts";
import { PARAMETERS, type StudyModels } from "./schema.ts";

type WithQuotes<Keys> = Extract<Keys, { quotes: object }>;
type RateKeys = WithQuotes<StudyModels["rates"]>;
type Refuse = (key: string, message: string, remedy: string) => null;

/** What a fit can ask once its quotes are read. */
interface Fitting {
  readonly targets: readonly Target[];
  readonly refuse: Refuse;
  /** The market, if it has enough quotes for the parameters among `names` that are not `held`. */
  market(names: readonly string[], held: Values): QuotedMarket | null;
}

const stated = (keys: object): Values =>
  Object.fromEntries(Object.entries(keys).filter(([key, value]) => typeof value === "number" && key !== "factors"));

async function fitToQuotes<Model>(
  { source, curve, valuationDate }: Setting,
  factor: "rates" | "equity",
  keys: QuoteKeys,
  calibrate: (fitting: Fitting) => Calibrated<Model> | null,
): Promise<{ model: Model; fit: QuoteFit } | null> {
  const discount = discountFactors(curve);
  const quoted = await readQuotes(source, ["models", factor, "quotes"], keys, discount);
  if (!quoted) return null;
  const { targets, left_out } = quoted;
  const refuse: Refuse = (key, message, remedy) => {
    source.readContext.report(["models", factor, key], { message, remedy });
    return null;
  };
  const market = (names: readonly string[], held: Values) => {
    const unknowns = names.filter((name) => held[name] === undefined).length;
    if (unknowns === 0)
      return refuse("quotes", "Every parameter is stated too.", "Remove the quotes, or those to fit.");
    if (targets.length >= unknowns) return new QuotedMarket(targets, discount);
    const message = [`Usable quotes: ${targets.length}; parameters to fit: ${unknowns}.`, ...quoted.flags].join(" ");
    return refuse("quotes", message, "Give more quotes, check day_count, or state some parameters.");
  };
  const found = calibrate({ targets, refuse, market });
  if (!found) return null;
  const { date } = keys;
  const stale =
    date === valuationDate ? [] : [`The quotes are dated ${date}, but the valuation date is ${valuationDate}.`];
  const flags = [...stale, ...quoted.flags, ...found.fit.flags];
  return { model: found.model, fit: { date, ...found.fit, left_out, flags } };
}

function hasSmile(targets: readonly Target[]): boolean {
  const sameTerms = (a: Target, b: Target) => a.expiry === b.expiry && a.tenor === b.tenor;
  return targets.some(
    (target, i) => i > 0 && sameTerms(target, targets[i - 1]) && target.strike !== targets[i - 1].strike,
  );
}

/** The market model's held parameters, with those that its quotes cannot tell. */
function heldInMarketModel(keys: Extract<RateKeys, { model: "lmm" }>, curve: Curve, { targets, refuse }: Fitting) {
  const { variant, quotes, factors } = keys;
  const constant = variant === "constant-shift";
  const [shiftKey, correlation] = constant ? ["shift", ["beta"]] : ["delta1", ["rho_infinity", "eta"]];
  const smile = hasSmile(targets);
  const held: Record<string, number> = { ...stated(keys) };
  if (quotes.shift !== undefined && (constant || !smile)) held[shiftKey] ??= quotes.shift;
  if (!smile && !constant) Object.assign(held, { delta2: held.delta2 ?? 1, delta3: held.delta3 ?? 0 });
  if (factors === 1) Object.assign(held, constant ? { beta: 0 } : { rho_infinity: 1, eta: 0 }, stated(keys));
  const shift = held[shiftKey];
  if (shift === undefined && !smile)
    return refuse(
      shiftKey,
      "One strike for each option cannot tell the shift.",
      "State it, or add quotes at other strikes.",
    );
  const untold = quotes.instrument !== "swaption" && correlation.find((key) => held[key] === undefined);
  if (untold) return refuse(untold, "Caps do not depend on the correlation.", "State it, or fit to swaptions.");
  if (shift === undefined || (held.delta2 ?? 1) !== 1) return held;
  if (!constant && held.delta2 === undefined && shift < 0.001)
    return refuse(
      "delta2",
      "With so small a delta1, it cannot be fitted.",
      "State it, or raise delta1 to 0.1% or more.",
    );
  const tooSmall = shiftFault(curve, () => shift);
  if (tooSmall) return refuse(shiftKey, tooSmall.message, tooSmall.remedy);
  const unreachable = targets.find(({ strike }) => strike + shift <= 0);
  if (!unreachable) return held;
  const message = `With a shift of ${percent(shift)}, no rate can reach the strike of the ${nameOf(unreachable)}.`;
  return refuse(shiftKey, message, "Raise the shift, or leave that strike out with strikes.");
}

export function fitRates(setting: Setting, keys: RateKeys) {
  return fitToQuotes<PricingModels["rates"]>(setting, "rates", keys.quotes, (fitting) => {
    const held = keys.model === "lmm" ? heldInMarketModel(keys, setting.curve, fitting) : stated(keys);
    const market =
      held && fitting.market(Object.keys(PARAMETERS[keys.model === "lmm" ? keys.variant : keys.model]()), held);
    if (!market) return null;
    if (keys.model === "lmm")
      return calibrateMarketModel(market, { variant: keys.variant, factors: keys.factors }, held);
    return keys.model === "g2++" ? calibrateG2(market, held) : calibrateHullWhite(market, held);
  });
}

export function fitEquity(setting: Setting, keys: WithQuotes<StudyModels["equity"]>, backdrop: PricingModels | null) {
  const quotes = { ...keys.quotes, instrument: "call" } as const;
  return fitToQuotes<NonNullable<PricingModels["equity"]>>(setting, "equity", quotes, (fitting) => {
    const held = stated(keys);
    const market = fitting.market(keys.model === "heston" ? Object.keys(PARAMETERS.heston()) : ["volatility"], held);
    if (!market || !backdrop) return null;
    if (keys.model === "black-scholes") return calibrateBlackScholes(market, backdrop, keys.variant);
    if (hasSmile(market.targets) || (held.nu !== undefined && held.rho !== undefined))
      return calibrateHeston(market, backdrop, held);
    return fitting.refuse(
      "quotes",
      "One strike for each expiry cannot tell nu and rho.",
      "State both, or add strikes.",
    );
  });
}
