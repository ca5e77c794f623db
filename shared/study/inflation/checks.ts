import type { Fault, Report } from "../../io/diagnostics.ts";
import { type Draft, isWhole } from "../../io/yaml/validate.ts";
import type { StochasticInflation } from "../../market/inflation/parameters.ts";
import { cholesky } from "../../numerics/correlation.ts";
import type { InflationRecord } from "../../scenarios/calibration/inflation-record.ts";
import { NOMINAL_MODEL } from "../../scenarios/inflation-models.ts";
import { type JarrowYildirimDynamics, motionCorrelations } from "../../scenarios/jarrow-yildirim/pricer.ts";
import { known } from "../common/check.ts";

type Name = StochasticInflation["model"];

export function pairingFault(inflation: Name, rates: string): Fault | undefined {
  const needed = NOMINAL_MODEL[inflation];
  if (rates === needed) return undefined;
  const other = Object.entries(NOMINAL_MODEL).find(([, nominal]) => nominal === rates)?.[0] ?? "constant";
  return {
    message: `Inflation by ${inflation} is built on ${needed} rates, and the study's are ${rates}.`,
    remedy: `Set models.rates.model to ${needed}, or this one to ${other}.`,
  };
}

/** What keeps a model's own correlations from holding together, once all are known. */
export function correlationFault(
  model: { readonly model: Name } & Readonly<Record<string, unknown>>,
): (Fault & { key: string }) | undefined {
  const { rho_nominal_index: rho, rho_nominal_real: real, rho_infinity: far } = model;
  const inward = (bound: number, round: (x: number) => number) => round(1e4 * bound) / 1e4 + 0;
  if (!known(rho)) return undefined;
  if (model.model === "market-model") {
    if (!known(far) || rho * rho <= far + 1e-12) return undefined;
    return {
      key: "rho_nominal_index",
      message: `Indices that each have a correlation of ${rho} with one rate cannot have only ${far} with each other.`,
      remedy: `Keep it within ±${inward(Math.sqrt(far), Math.floor)}, or raise rho_infinity.`,
    };
  }
  if (!known(real) || !known(model.rho_real_index)) return undefined;
  if (cholesky(motionCorrelations(model as unknown as JarrowYildirimDynamics))) return undefined;
  const room = Math.sqrt((1 - rho * rho) * (1 - real * real));
  return {
    key: "rho_real_index",
    message: "The three correlations cannot all hold: their matrix is not positive semi-definite.",
    remedy: `With the other two, give from ${inward(rho * real - room, Math.ceil)} to ${inward(rho * real + room, Math.floor)}.`,
  };
}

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
