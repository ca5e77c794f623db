import type { InflationSwap, StochasticInflation } from "../../market/inflation/parameters.ts";
import { inflationCurves } from "../../market/inflation/real-curve.ts";
import { type InflationCurves, nameOfYearOnYear, type YearOnYearTarget } from "../../market/inflation/year-on-year.ts";
import type { Values } from "../../numerics/parameter-search.ts";
import { describeInflationFit, type InflationRecord } from "../../scenarios/calibration/inflation-record.ts";
import {
  bootstrapIndexVolatilities,
  type Conflict,
} from "../../scenarios/inflation-market-model/index-volatilities.ts";
import type { IndexCorrelations } from "../../scenarios/inflation-market-model/pricer.ts";
import { nominalFor, yearOnYearPricer } from "../../scenarios/inflation-models.ts";
import { calibrateJarrowYildirim } from "../../scenarios/jarrow-yildirim/calibration.ts";
import { shiftFault } from "../../scenarios/lmm/checks.ts";
import { forwardShift } from "../../scenarios/lmm/parameters.ts";
import type { PricingModels } from "../../scenarios/pricing.ts";
import type { Setting } from "../quotes/read.ts";
import { correlationFault, pairingFault } from "./checks.ts";
import { correlationsFromHistory } from "./history.ts";
import { readYearOnYear } from "./options.ts";
import type { InflationKeys } from "./schema.ts";
import { readSwaps } from "./swaps.ts";

/** Reads a study's stochastic inflation. Each method gives null once its faults are reported. */
class InflationReading {
  record: InflationRecord = {};
  private readonly setting: Setting;
  private readonly rates: PricingModels["rates"];
  private readonly swaps: readonly InflationSwap[];
  private readonly curves: InflationCurves;

  constructor(setting: Setting, rates: PricingModels["rates"], swaps: readonly InflationSwap[]) {
    this.setting = setting;
    this.rates = rates;
    this.swaps = swaps;
    this.curves = inflationCurves(setting.curve, swaps);
  }

  private refuse(key: string, message: string, remedy: string): null {
    this.setting.source.readContext.report(["models", "inflation", key], { message, remedy });
    return null;
  }

  /** The model that `calibrate` finds from at least `least` usable quotes. */
  private async fitted(
    keys: NonNullable<InflationKeys["quotes"]>,
    least: number,
    calibrate: (
      targets: readonly YearOnYearTarget[],
    ) => { model: StochasticInflation; flags: readonly string[] } | null,
  ) {
    const { source, curve, valuationDate } = this.setting;
    const quoted = await readYearOnYear(source, keys, this.curves);
    if (!quoted) return null;
    const { targets, left_out } = quoted;
    if (targets.length < least) {
      const message = [`Usable quotes: ${targets.length}; needed: ${least}.`, ...quoted.flags].join(" ");
      return this.refuse("quotes", message, "Give more quotes, or state some parameters.");
    }
    const found = calibrate(targets);
    if (!found) return null;
    const described = describeInflationFit(targets, this.curves, yearOnYearPricer(curve, this.rates, found.model));
    const flags = [...quoted.flags, ...described.flags, ...found.flags];
    if (keys.date !== valuationDate)
      flags.unshift(`The quotes are dated ${keys.date}, but the valuation date is ${valuationDate}.`);
    this.record = { ...this.record, quotes: { date: keys.date, ...described, left_out, flags } };
    return found.model;
  }

  async jarrowYildirim(keys: Extract<InflationKeys, { model: "jarrow-yildirim" }>) {
    const { swaps } = this;
    if (!keys.quotes) return { ...keys, swaps };
    const { model, quotes, swaps: _file, ...held } = keys;
    const unknowns = 6 - Object.keys(held).length;
    if (unknowns === 0)
      return this.refuse("quotes", "Every parameter is stated too.", "Remove the quotes, or those to fit.");
    const invalid = correlationFault({ model, ...held });
    if (invalid) return this.refuse(invalid.key, invalid.message, invalid.remedy);
    return this.fitted(quotes, unknowns, (targets) => {
      const rates = nominalFor(keys, this.rates);
      const { dynamics, flags } = calibrateJarrowYildirim(targets, this.curves, rates, held as Values);
      return { model: { model, swaps, ...dynamics }, flags };
    });
  }

  async marketModel(keys: Extract<InflationKeys, { model: "market-model" }>) {
    const { model, volatility, quotes, history, swaps: _file, ...held } = keys;
    const rates = nominalFor(keys, this.rates);
    if (quotes && volatility !== undefined)
      return this.refuse("volatility", "The quotes give every volatility.", "Remove it, or the quotes.");
    if (history && Object.keys(held).length === 3)
      return this.refuse("history", "Every correlation is stated too.", "Remove the history, or those to estimate.");
    const past = history && (await correlationsFromHistory(this.setting, history, rates, held as Values));
    if (past === null) return null;
    if (past) this.record = { history: past.record };
    const correlations = past?.correlations ?? (held as IndexCorrelations);
    const given = { model, swaps: this.swaps, ...correlations };
    if (!quotes) return { ...given, volatility: volatility ?? 0 };
    // The check of the rate model reports a shift that is too small.
    if (shiftFault(this.setting.curve, (fixing) => forwardShift(rates, fixing))) return null;
    return this.fitted(quotes, 1, (targets) => {
      const found = bootstrapIndexVolatilities(targets, this.curves, rates, correlations);
      if ("option" in found) return this.conflict(found);
      return { model: { ...given, volatility: found.volatilities }, flags: found.flags };
    });
  }

  private conflict({ option, nearest }: Conflict): null {
    const [price, reached] = [option.price, nearest].map((amount) => (1e4 * amount).toFixed(2));
    const message = `The ${nameOfYearOnYear(option)} costs ${price} bp, but after the shorter options the model comes no nearer than ${reached} bp.`;
    const remedy = "Check the quotes around that maturity, fit fewer with expiries, or lower beta.";
    return this.refuse("quotes", message, remedy);
  }
}

/**
 * Reads the files that a stochastic `models.inflation` names, and fits what it does not state. `rates` is the study's
 * rate model, already fitted. The record is empty if nothing was fitted. Null once the faults are reported.
 */
export async function readInflation(
  setting: Setting,
  keys: InflationKeys,
  rates: PricingModels["rates"] | null,
): Promise<{ model: StochasticInflation; record: InflationRecord } | null> {
  const mismatch = rates && pairingFault(keys.model, rates.model);
  if (mismatch) setting.source.readContext.report(["models", "inflation", "model"], mismatch);
  const swaps = await readSwaps(setting.source, keys.swaps, setting.valuationDate);
  if (!swaps || !rates || mismatch) return null;
  const readContext = new InflationReading(setting, rates, swaps);
  const model = await (keys.model === "market-model"
    ? readContext.marketModel(keys)
    : readContext.jarrowYildirim(keys));
  return model && { model, record: readContext.record };
}
