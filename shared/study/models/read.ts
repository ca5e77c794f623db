import type { Source } from "../../io/read-context.ts";
import type { Draft } from "../../io/yaml/validate.ts";
import type { Curve } from "../../market/curve.ts";
import type { DraftSnapshot } from "../common/check.ts";
import type { EconomyKeys } from "./calibrate.ts";

/** Calibration is loaded only by a study that asks for it. */
export async function fittedEconomy(source: Source, study: EconomyKeys, curve: Draft<Curve>) {
  const { models, history } = study;
  const fromHistory = [models?.equity, models?.property, models?.dependence?.correlations].some((keys) =>
    Object.values(keys ?? {}).includes("history"),
  );
  const quoted = [models?.rates, models?.equity].some((keys) => keys && "quotes" in keys && keys.quotes !== undefined);
  const fromFiles = models?.credit || (models?.inflation && models.inflation.model !== "constant");
  if (!quoted && !fromHistory && !fromFiles && history === undefined)
    return { models: models as DraftSnapshot["models"], record: {} };
  return (await import("./calibrate.ts")).calibrateModels(source, study, curve);
}
