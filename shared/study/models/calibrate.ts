import type { Source } from "../../io/read-context.ts";
import { type Draft, isWhole } from "../../io/yaml/validate.ts";
import type { Curve } from "../../market/curve.ts";
import type { CalibrationRecord, QuoteFit } from "../../scenarios/calibration/record.ts";
import type { Models } from "../../scenarios/parameters.ts";
import type { PricingModels } from "../../scenarios/pricing.ts";
import { History, HistorySeries } from "../history/read.ts";
import type { HistoryKeys } from "../history/schema.ts";
import type { StudyKeys } from "../real-world/read.ts";
import { fitEquity, fitRates } from "./fit-to-quotes.ts";
import type { StudyModels } from "./schema.ts";

/** The keys of a study that bear on its models. */
export interface EconomyKeys extends Pick<StudyKeys, "real_world"> {
  readonly valuation_date: string | null;
  readonly models: Draft<StudyModels>;
  readonly history?: Draft<HistoryKeys>;
}

/**
 * The study's models with a number for every parameter, and how each was found. Rates come first, then what history
 * gives, then equity, since its calls depend on both, and last the real-world year, inflation and credit.
 */
export async function calibrateModels(
  source: Source,
  draft: EconomyKeys,
  curve: Draft<Curve>,
): Promise<{ models: Draft<Models>; record: CalibrationRecord } & Partial<Pick<EconomyKeys, "real_world">>> {
  const { models: keys, history: series = {}, valuation_date: valuationDate } = draft;
  if (!isWhole<StudyModels>(keys) || !isWhole<HistoryKeys>(series) || !isWhole<Curve>(curve) || !valuationDate)
    return { models: null, record: {} };
  const study: StudyModels = keys;
  const setting = { source, curve, valuationDate };
  const past = new HistorySeries(source, series, valuationDate);
  const history = new History(past);
  const fits: { rates?: QuoteFit; equity?: QuoteFit } = {};
  const noted = <Model>(factor: keyof typeof fits, found: { model: Model; fit: QuoteFit } | null) => {
    if (found) fits[factor] = found.fit;
    return found?.model ?? null;
  };
  const estimated = async (
    asset: "equity" | "property",
    { model, volatility }: NonNullable<StudyModels["property"]>,
  ) => ({
    model,
    volatility: volatility === "history" ? await history.volatility(asset) : volatility,
  });

  const rates = study.rates.quotes ? noted("rates", await fitRates(setting, study.rates)) : study.rates;
  const correlations: Record<string, number | null> = {};
  for (const [pair, value] of Object.entries(study.dependence?.correlations ?? {}))
    correlations[pair] = value === "history" ? rates && (await history.correlation(pair, rates)) : value;
  const dependence = study.dependence && { ...study.dependence, correlations };
  const property = study.property && (await estimated("property", study.property));

  const backdrop = { rates, dependence };
  const equity = study.equity?.quotes
    ? noted("equity", await fitEquity(setting, study.equity, isWhole<PricingModels>(backdrop) ? backdrop : null))
    : study.equity && "volatility" in study.equity
      ? await estimated("equity", study.equity)
      : study.equity;
  const { used = [], ...realWorld } = draft.history
    ? await (await import("../real-world/read.ts")).realWorldFromHistory(past, draft)
    : {};
  if (rates) history.reportUnused();

  const inflation =
    study.inflation && study.inflation.model !== "constant"
      ? await (await import("../inflation/read.ts")).readInflation(setting, study.inflation, rates)
      : undefined;
  const credit =
    study.credit && (await (await import("../credit/read.ts")).readCredit(source, study.credit, valuationDate));

  const { estimates } = history;
  const found = Object.entries({
    ...{ rates, equity, property, dependence },
    inflation: inflation === null ? null : inflation?.model,
    credit: credit === null ? null : credit?.model,
  }).filter(([, model]) => model !== undefined);
  return {
    models: { ...study, ...Object.fromEntries(found) } as Draft<Models>,
    ...realWorld,
    record: {
      ...fits,
      ...(inflation && Object.keys(inflation.record).length > 0 && { inflation: inflation.record }),
      ...(credit && { credit: credit.record }),
      ...(estimates.length > 0 && { estimates }),
      ...(used.length > 0 && { real_world_fits: used }),
    },
  };
}
