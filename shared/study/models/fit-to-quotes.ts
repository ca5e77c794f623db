import { discountFactors } from "../../market/curve.ts";
import { type Calibrated, type Fitting, QuotedMarket } from "../../scenarios/calibration/quoted-market.ts";
import type { QuoteFit } from "../../scenarios/calibration/record.ts";
import { equityDescriptor, rateDescriptor } from "../../scenarios/models.ts";
import { backdropOf, type PricingModels } from "../../scenarios/pricing.ts";
import { readQuotes, type Setting } from "../quotes/read.ts";
import type { QuoteKeys } from "../quotes/schema.ts";
import type { StudyModels } from "./schema.ts";

type WithQuotes<Keys> = Extract<Keys, { quotes: object }>;

async function fitToQuotes<Model>(
  { source, curve, valuationDate }: Setting,
  factor: "rates" | "equity",
  keys: { quotes: QuoteKeys },
  calibrate: (fitting: Fitting) => Calibrated<Model> | null,
): Promise<{ model: Model; fit: QuoteFit } | null> {
  const discount = discountFactors(curve);
  const quoted = await readQuotes(source, ["models", factor, "quotes"], keys.quotes, discount);
  if (!quoted) return null;
  const { targets, left_out } = quoted;
  const refuse: Fitting["refuse"] = (key, message, remedy) => {
    source.readContext.report(["models", factor, key], { message, remedy });
    return null;
  };
  const market: Fitting["market"] = (parameters, held) => {
    const unknowns = parameters.filter(({ name }) => held[name] === undefined).length;
    if (unknowns === 0)
      return refuse("quotes", "Every parameter is stated too.", "Remove the quotes, or those to fit.");
    if (targets.length >= unknowns) return new QuotedMarket(targets, discount);
    const message = [`Usable quotes: ${targets.length}; parameters to fit: ${unknowns}.`, ...quoted.flags].join(" ");
    return refuse("quotes", message, "Give more quotes, check day_count, or state some parameters.");
  };
  const numbers = Object.entries<unknown>(keys).filter(
    (entry): entry is [string, number] => typeof entry[1] === "number",
  );
  const found = calibrate({ targets, curve, stated: Object.fromEntries(numbers), refuse, market });
  if (!found) return null;
  const { date } = keys.quotes;
  const stale =
    date === valuationDate ? [] : [`The quotes are dated ${date}, but the valuation date is ${valuationDate}.`];
  const flags = [...stale, ...quoted.flags, ...found.fit.flags];
  return { model: found.model, fit: { date, ...found.fit, left_out, flags } };
}

/** Only a model that has a calibration takes the key `quotes`. */
async function calibrationOf<Loaded>({ name, calibration }: { name: string; calibration?(): Promise<Loaded> }) {
  if (!calibration) throw new RangeError(`${name} has no calibration.`);
  return calibration();
}

export async function fitRates(setting: Setting, keys: WithQuotes<StudyModels["rates"]>) {
  const calibration = await calibrationOf(rateDescriptor(keys));
  return fitToQuotes(setting, "rates", keys, (fitting) => calibration.fit(keys as never, fitting));
}

export async function fitEquity(
  setting: Setting,
  keys: WithQuotes<StudyModels["equity"]>,
  rates: PricingModels | null,
) {
  const calibration = await calibrationOf(equityDescriptor(keys));
  const quotes = { ...keys.quotes, instrument: "call" } as const;
  const backdrop = rates && backdropOf(rates, discountFactors(setting.curve));
  return fitToQuotes(setting, "equity", { ...keys, quotes }, (fitting) =>
    calibration.fit(keys as never, fitting, backdrop),
  );
}
