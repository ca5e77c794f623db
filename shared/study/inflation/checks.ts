import type { Fault, Report } from "../../io/diagnostics.ts";
import { type Draft, isWhole } from "../../io/yaml/validate.ts";
import type { StochasticInflation } from "../../market/inflation/parameters.ts";
import type { InflationRecord } from "../../scenarios/calibration/inflation-record.ts";
import { INFLATION_MODELS, inflationDescriptor } from "../../scenarios/inflation-models.ts";
import { known } from "../common/check.ts";

type Name = StochasticInflation["model"];

export function pairingFault(inflation: Name, rates: string): Fault | undefined {
  const { nominal } = inflationDescriptor({ model: inflation });
  if (nominal.includes(rates)) return undefined;
  const needed = nominal.join(" or ");
  const other = INFLATION_MODELS.find(({ nominal }) => nominal.includes(rates))?.name ?? "constant";
  return {
    message: `Inflation by ${inflation} is built on ${needed} rates, and the study's are ${rates}.`,
    remedy: `Set models.rates.model to ${needed}, or this one to ${other}.`,
  };
}

/** What keeps a model's own correlations from holding together, once all are known. */
export const correlationFault = (keys: { readonly model: Name } & Readonly<Record<string, unknown>>) =>
  inflationDescriptor(keys).correlationFault(keys);

/** The part of a draft snapshot that is checked here. */
interface InflationDraft {
  readonly models: Draft<{ rates: { model: string }; inflation?: StochasticInflation | { model: "constant" } }>;
  readonly calibration?: Draft<{ inflation?: InflationRecord; rates?: unknown }>;
}

/** The stochastic model suits the rates and holds together. Its fits' flags are warnings. */
export function inflationIsSound({ models, calibration }: InflationDraft, report: Report): void {
  const inflation = models?.inflation;
  if (!models || !inflation?.model || inflation.model === "constant") return;
  const at = (...keys: (string | number)[]) => ["models", "inflation", ...keys];
  const mismatch = models.rates?.model && pairingFault(inflation.model, models.rates.model);
  if (mismatch) report(at("model"), mismatch);
  const invalid = correlationFault({ ...inflation, model: inflation.model });
  if (invalid) report(at(invalid.key), invalid);
  const maturities = "swaps" in inflation ? (inflation.swaps ?? []).map((swap) => swap?.maturity) : [];
  const stray = maturities.findIndex((maturity, i) => known(maturity) && maturity <= (maturities[i - 1] ?? 0));
  if (stray >= 0)
    report(at("swaps", stray), { message: "The swap is out of order.", remedy: "Sort them by maturity." });

  const record = calibration?.inflation;
  if (!isWhole<InflationRecord>(record)) return;
  const { quotes, history }: InflationRecord = record;
  for (const message of [...(history?.flags ?? []), ...(quotes?.flags ?? [])])
    report(at(), { message, remedy: "See nestcap calibrate for the fit.", warning: true });
}
