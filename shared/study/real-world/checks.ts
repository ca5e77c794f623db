import { percent } from "../../io/quantity.ts";
import { suggest } from "../../io/suggest.ts";
import { isWhole } from "../../io/yaml/validate.ts";
import type { Curve } from "../../market/curve.ts";
import { type RateParameters, rateDescriptor } from "../../scenarios/models.ts";
import type {
  RealWorldDependence,
  RealWorldReturn,
  RealWorldShortRate,
} from "../../scenarios/real-world/parameters.ts";
import { shortRateFault } from "../../scenarios/real-world/rates.ts";
import { meanReturn } from "../../scenarios/real-world/returns.ts";
import { absorptionFault } from "../../scenarios/short-rate/checks.ts";
import type { Check } from "../common/check.ts";
import { riskFault, riskNames } from "./risk-checks.ts";

export { riskFault, riskNames, risksAreSound } from "./risk-checks.ts";

export const outerShortRateIsSound: Check = ({ models, curve, real_world }, report) => {
  const [law, rates, path] = [real_world?.rates, models?.rates, ["real_world", "rates"]] as const;
  if (!law?.model || !isWhole<RealWorldShortRate>(law)) return;
  const absorbed = absorptionFault(law);
  if (absorbed) return report([...path, absorbed.key], absorbed);
  if (!isWhole<RateParameters>(rates) || !isWhole<Curve>(curve) || curve.rates.length < 2) return;
  const fault = shortRateFault(law, rateDescriptor(rates).paths(rates, curve, 0), { curve, models: { rates } });
  if (fault) report(path, fault);
};

/** A mean return outside this range is probably a daily parameter, or a drift meant as the mean. */
const USUAL_MEAN = [-0.1, 0.3];

export const returnsAreSound: Check = ({ real_world }, report) => {
  const laws = [
    ...(["equity", "property"] as const).map((asset) => ({ at: [asset], law: real_world?.[asset] })),
    ...Object.entries(real_world?.indices ?? {}).map(([name, law]) => ({ at: ["indices", name], law })),
  ];
  for (const { at, law } of laws) {
    if (!law?.model || !isWhole<RealWorldReturn>(law)) continue;
    const mean = meanReturn(law);
    if (mean >= USUAL_MEAN[0] && mean <= USUAL_MEAN[1]) continue;
    report(["real_world", ...at], {
      message: `The mean return is ${percent(Number(mean.toPrecision(3)))} a year.`,
      remedy: "Check that every parameter is yearly, and that the drift offsets the mean of the jumps.",
      warning: mean > -0.9 && mean < 9,
    });
  }
};

export const claytonIsSound: Check = ({ models, real_world }, report) => {
  const copula = real_world?.dependence;
  if (!models || copula?.copula !== "clayton" || !copula.factors || !isWhole<readonly string[]>(copula.factors)) return;
  const factors: readonly string[] = copula.factors;
  const path = ["real_world", "dependence", "factors"];
  const joinable = ["rates", "equity", "property", "credit", ...riskNames(real_world)];
  for (const [i, name] of factors.entries()) {
    const fault = riskFault(name, { models, real_world });
    if (factors.indexOf(name) < i) report([...path, i], { message: `${name} is named twice.`, remedy: "Keep one." });
    else if (!joinable.includes(name))
      report([...path, i], { message: `${JSON.stringify(name)} is not known.`, remedy: suggest(name, joinable) });
    else if (fault) report([...path, i], fault);
    else if ((name === "equity" || name === "property" || name === "credit") && models[name] === undefined)
      report(path, {
        message: `The copula joins ${name}, which has no model.`,
        remedy: `Add models.${name}, or name other factors.`,
      });
  }
};

/** `real_world.dependence` replaces the whole of `models.dependence`, which is easily forgotten. */
export const noCorrelationIsLost: Check = ({ models, real_world }, report) => {
  const own = real_world?.dependence;
  if (!own || !isWhole<RealWorldDependence>(own)) return;
  const copula: RealWorldDependence = own;
  for (const [pair, value] of Object.entries(models?.dependence?.correlations ?? {})) {
    const names = pair.split("/");
    const kept =
      copula.copula === "clayton"
        ? names.every((name) => copula.factors.includes(name))
        : [pair, names.toReversed().join("/")].some((key) => key in copula.correlations);
    if (kept || !value) continue;
    report(["real_world", "dependence"], {
      message: `${pair} has a correlation of ${value} in models.dependence, but none in the real-world year.`,
      remedy: copula.copula === "clayton" ? "Join both, or use another copula." : "State it here too, or state 0.",
      warning: true,
    });
  }
};

export const inflationDriftHasAModel: Check = ({ models, real_world }, report) => {
  if (real_world?.inflation && models && (models.inflation === undefined || models.inflation?.model === "constant")) {
    const remedy = "Give models.inflation a stochastic model, or remove this key.";
    report(["real_world", "inflation"], { message: "Only stochastic inflation takes a drift.", remedy });
  }
};
