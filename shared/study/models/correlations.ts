import type { Fault, Report } from "../../io/diagnostics.ts";
import { suggest } from "../../io/suggest.ts";
import { isWhole } from "../../io/yaml/validate.ts";
import { cholesky } from "../../numerics/correlation.ts";
import { nearestCorrelation } from "../../numerics/nearest-correlation.ts";
import { correlationMatrix, dependenceOf } from "../../scenarios/dependence.ts";
import type { Models } from "../../scenarios/parameters.ts";
import { type Check, type DraftSnapshot, known } from "../common/check.ts";
import { correlationFault, pairingFault } from "../inflation/checks.ts";

export const FACTORS = ["rates", "equity", "property", "inflation", "credit"] as const;
const pairsOf = (factors: readonly string[]) => factors.flatMap((a, i) => factors.slice(i + 1).map((b) => `${a}/${b}`));
const PAIRS = pairsOf(FACTORS);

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

function pairFault(pair: string, models: DraftModels, block: Block): Fault | undefined {
  const names = FACTORS.filter((name) => pair.split("/").includes(name));
  if (names.length !== 2 || pair.split("/").length !== 2) {
    const free = PAIRS.filter((known) => !settled(known, block));
    return { message: "This is not a pair of two risk factors.", remedy: suggest(pair, free) };
  }
  const absent = names.find((name) => name !== "rates" && models[name] === undefined);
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
  const plain = Object.keys(stated).every((pair) => !/inflation|credit/.test(pair));
  const nearest = nearestCorrelation(correlationMatrix(three, { copula: "gaussian", correlations: stated }));
  const entries = nearest.flatMap((row, i) => row.slice(i + 1));
  const start = plain ? pairsOf(three).map((pair, k) => [pair, entries[k]] as const) : Object.entries(stated);
  const rounded = (scale: number) => start.map(([pair, x]) => [pair, Number((x * scale).toFixed(4))] as const);
  let scale = 1;
  while (scale > 0 && !holds(Object.fromEntries(rounded(scale)))) scale -= 5e-5;
  const list = rounded(scale).map(([pair, value]) => `${pair}: ${value}`);
  return `${plain && scale > 0.999 ? "The nearest valid ones are" : "Scaled down, they hold as"} { ${list.join(", ")} }.`;
}

export const correlationsAreValid: Check = ({ models, real_world }, report) => {
  if (!models) return;
  const [inner, outer] = [models.dependence, real_world?.dependence];
  if (inner?.correlations) checkCorrelations(inner.correlations, models, "models", report);
  if (outer && "correlations" in outer && outer.correlations)
    checkCorrelations(outer.correlations, models, "real_world", report);
};

function checkCorrelations(
  stated: Readonly<Record<string, unknown>>,
  models: DraftModels,
  block: Block,
  report: Report,
): void {
  const path = [block, "dependence", "correlations"];
  const correlations: Correlations = {};
  const seen = new Set<string>();
  for (const [pair, value] of Object.entries(stated)) {
    const reversed = pair.split("/").reverse().join("/");
    const twice = { message: `The pair is already given as ${reversed}.`, remedy: "Keep one." };
    const fault = pairFault(pair, models, block) ?? (seen.has(reversed) ? twice : undefined);
    if (fault) report([...path, pair], fault);
    else if (known(value)) correlations[pair] = value;
    seen.add(pair);
  }
  if (Object.keys(correlations).length < seen.size) return;

  const implied = impliedByInflation({ rates: models.rates, inflation: models.inflation });
  const holds = (chosen: Correlations) =>
    cholesky(correlationMatrix(FACTORS, { copula: "gaussian", correlations: { ...chosen, ...implied } })) !== undefined;
  if (holds(correlations)) return;
  const beside = implied ? `, beside the ${implied["rates/inflation"]?.toFixed(4)} of rates and inflation` : "";
  report(path, {
    message: `These correlations cannot all hold${beside}: their matrix is not positive semi-definite.`,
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
