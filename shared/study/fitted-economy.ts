import type { Curve } from "../market/curve.ts";
import type { DraftSnapshot } from "./checks/check.ts";
import type { Source } from "./reading.ts";
import type { DraftStudy } from "./schema.ts";
import type { Draft } from "./validate.ts";

/** Calibration is loaded only by a study that asks for it. */
export async function fittedEconomy(source: Source, study: DraftStudy, curve: Draft<Curve>) {
  const { models, history } = study;
  const fromHistory = [models?.equity, models?.property, models?.dependence?.correlations].some((keys) =>
    Object.values(keys ?? {}).includes("history"),
  );
  const quoted = [models?.rates, models?.equity].some((keys) => keys && "quotes" in keys && keys.quotes !== undefined);
  const fromFiles = models?.credit || (models?.inflation && models.inflation.model !== "constant");
  if (!quoted && !fromHistory && !fromFiles && history === undefined)
    return { models: models as DraftSnapshot["models"], record: {} };
  return (await import("./calibrate-models.ts")).calibrateModels(source, study, curve);
}
