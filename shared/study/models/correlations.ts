import type { Fault, Report } from "../../io/diagnostics.ts";
import { suggest } from "../../io/suggest.ts";
import { isWhole } from "../../io/yaml/validate.ts";
import { cholesky } from "../../numerics/correlation.ts";
import { nearestCorrelation } from "../../numerics/nearest-correlation.ts";
import { correlationMatrix, dependenceOf } from "../../scenarios/dependence.ts";
import { indexNames } from "../../scenarios/named-indices.ts";
import type { Models } from "../../scenarios/parameters.ts";
import { type Check, type DraftSnapshot, known } from "../common/check.ts";
import { correlationFault, pairingFault } from "../inflation/checks.ts";
import { riskFault, riskNames } from "../real-world/checks.ts";

const FACTORS = ["rates", "equity", "property", "inflation", "credit"] as const;
const pairsOf = (factors: readonly string[]) => factors.flatMap((a, i) => factors.slice(i + 1).map((b) => `${a}/${b}`));

/** The markets' factors, then any other that a pair names. */
export const factorsIn = (correlations: object): string[] => [
  ...new Set([...FACTORS, ...Object.keys(correlations).flatMap((pair) => pair.split("/"))]),
];

/** Pairs whose correlation is not the study's to choose. */
const SETTLED: Partial<Record<string, Fault>> = {
  "rates/inflation": {
    message: "The inflation model has its own correlation with rates.",
    remedy: "Remove the pair, and set models.inflation.rho_nominal_index.",
  },
  "rates/credit": {
    message: "Rated bonds are priced with a premium that is independent of risk-free rates.",
    remedy: "Remove the pair.",
  },
};

type Correlations = Record<string, number>;

type DraftModels = NonNullable<DraftSnapshot["models"]>;
type Block = "models" | "real_world";

/** Nothing is priced in the real-world year, so there rates and credit may move together. */
const settled = (pair: string, block: Block) =>
  block === "real_world" && pair === "rates/credit" ? undefined : SETTLED[pair];

type Keys = { readonly models: DraftModels; readonly real_world: DraftSnapshot["real_world"] };

function pairFault(pair: string, keys: Keys, block: Block): Fault | undefined {
  const { models } = keys;
  const risks = riskNames(keys.real_world);
  const outerOnly = risks.find((name) => pair.split("/").includes(name));
  if (outerOnly && block === "models")
    return { message: `Only the real-world year has ${outerOnly}.`, remedy: "Move the pair to real_world.dependence." };
  const factors = [...new Set([...FACTORS, ...indexNames(models), ...(block === "models" ? [] : risks)])];
  const names = factors.filter((name) => pair.split("/").includes(name));
  if (names.length !== 2 || pair.split("/").length !== 2) {
    const free = pairsOf(factors.filter((name) => !riskFault(name, keys))).filter((known) => !settled(known, block));
    return { message: "This is not a pair of two risk factors.", remedy: suggest(pair, free) };
  }
  const [unstated] = names.flatMap((name) => riskFault(name, keys) ?? []);
  if (unstated) return unstated;
  const absent = FACTORS.find((name) => names.includes(name) && name !== "rates" && models[name] === undefined);
  if (absent)
    return {
      message: `The pair names ${absent}, which has no model.`,
      remedy: `Add models.${absent}, or remove the pair.`,
    };
  if (names.includes("inflation") && models.inflation?.model === "constant")
    return { message: "Constant inflation has no correlation.", remedy: "Remove the pair." };
  return settled(names.join("/"), block);
}

/** Valid correlations to paste: the nearest among three factors, or else the stated ones. Either is drawn towards 0 until it holds. */
function describeValid(stated: Correlations, holds: (correlations: Correlations) => boolean): string {
  const three = FACTORS.slice(0, 3);
  const plain = Object.keys(stated).every((pair) => pair.split("/").every((name) => three.some((one) => one === name)));
  const nearest = nearestCorrelation(correlationMatrix(three, { copula: "gaussian", correlations: stated }));
  const entries = nearest.flatMap((row, i) => row.slice(i + 1));
  const start = plain ? pairsOf(three).map((pair, k) => [pair, entries[k]] as const) : Object.entries(stated);
  const rounded = (scale: number) => start.map(([pair, x]) => [pair, Number((x * scale).toFixed(4))] as const);
  let scale = 1;
  const fails = (factor: number) => factor > 0 && !holds(Object.fromEntries(rounded(factor)));
  while (fails(scale - 0.01)) scale -= 0.01;
  while (fails(scale)) scale -= 5e-5;
  const list = rounded(scale).map(([pair, value]) => `${pair}: ${value}`);
  return `${plain && scale > 0.999 ? "The nearest valid ones are" : "Scaled down, they hold as"} { ${list.join(", ")} }.`;
}

export const correlationsAreValid: Check = ({ models, real_world }, report) => {
  if (!models) return;
  const [inner, outer] = [models.dependence, real_world?.dependence];
  if (inner?.correlations) checkCorrelations(inner.correlations, { models, real_world }, "models", report);
  if (outer && "correlations" in outer && outer.correlations)
    checkCorrelations(outer.correlations, { models, real_world }, "real_world", report);
};

function checkCorrelations(stated: Readonly<Record<string, unknown>>, keys: Keys, block: Block, report: Report): void {
  const { models } = keys;
  const path = [block, "dependence", "correlations"];
  const correlations: Correlations = {};
  const seen = new Set<string>();
  for (const [pair, value] of Object.entries(stated)) {
    const reversed = pair.split("/").reverse().join("/");
    const twice = { message: `The pair is already given as ${reversed}.`, remedy: "Keep one." };
    const fault = pairFault(pair, keys, block) ?? (seen.has(reversed) ? twice : undefined);
    if (fault) report([...path, pair], fault);
    else if (known(value)) correlations[pair] = value;
    seen.add(pair);
  }
  if (Object.keys(correlations).length < seen.size) return;

  const implied = impliedByInflation({ rates: models.rates, inflation: models.inflation });
  const factors = factorsIn(correlations);
  const holds = (chosen: Correlations, among = factors) =>
    cholesky(correlationMatrix(among, { copula: "gaussian", correlations: { ...chosen, ...implied } })) !== undefined;
  if (holds(correlations)) return;
  const beside = implied ? `, beside the ${implied["rates/inflation"]?.toFixed(4)} of rates and inflation` : "";
  // Leaving out each factor that the conflict does not need ends with a set that needs them all.
  const conflict = factors.reduce((kept, name) => {
    const others = kept.filter((other) => other !== name);
    return holds(correlations, others) ? kept : others;
  }, factors);
  const among = factors.length > FACTORS.length ? ` Those among ${conflict.join(", ")} contradict each other.` : "";
  report(path, {
    message: `These correlations cannot all hold${beside}: their matrix is not positive semi-definite.${among}`,
    remedy: describeValid(correlations, holds),
  });
}

/** The correlation of rates and inflation, if their models are sound and give one. */
function impliedByInflation(draft: DraftModels) {
  if (!draft.inflation || !isWhole<Models>(draft)) return undefined;
  const models: Models = draft;
  const { rates, inflation } = models;
  if (!inflation || inflation.model === "constant") return undefined;
  if (pairingFault(inflation.model, rates.model) || correlationFault({ ...inflation })) return undefined;
  return dependenceOf(models)?.correlations;
}
