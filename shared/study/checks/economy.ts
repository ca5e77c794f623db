import { cholesky, type Matrix } from "../../numerics/correlation.ts";
import { nearestCorrelation } from "../../numerics/nearest-correlation.ts";
import { correlationMatrix } from "../../scenarios/dependence.ts";
import { suggest } from "../suggest.ts";
import { type Check, known } from "./check.ts";

const FACTORS = ["rates", "equity", "property"] as const;
const PAIRS = FACTORS.flatMap((a, i) => FACTORS.slice(i + 1).map((b) => `${a}/${b}`));
const CORRELATIONS = ["models", "dependence", "correlations"];

export const curveIsLongEnough: Check = ({ curve, horizon, assets, liabilities, management }, report) => {
  if (!curve?.rates || !known(horizon)) return;
  const bond = assets?.bonds?.reduce((longest, line) => Math.max(longest, line?.term ?? 0), 0);
  const terms = [
    { term: bond, of: "the longest bond" },
    { term: management?.new_bond_term, of: "new bonds" },
    { term: liabilities?.dynamic_lapse?.reference_term, of: "the reference rate" },
    ...(assets?.caps ?? []).map((cap) => ({ term: cap?.reference_term, of: "a cap's reference rate" })),
  ];
  const [{ term, of }] = terms.map((entry) => ({ ...entry, term: entry.term ?? 0 })).sort((a, b) => b.term - a.term);
  if (curve.rates.length >= horizon + term) return;
  report(["curve"], {
    message: `The curve stops at ${curve.rates.length} years, but the horizon (${horizon}) plus the term of ${of} (${term}) is ${horizon + term}.`,
    remedy: `Extend the curve to ${horizon + term} years, or shorten the horizon.`,
  });
};

export const riskFactorsHaveModels: Check = ({ models, real_world, assets, management }, report) => {
  for (const asset of ["equity", "property"] as const) {
    if (!models || models[asset] !== undefined) continue;
    const fault = (what: string, otherwise: string) => ({
      message: `${what}, but ${asset} has no model.`,
      remedy: `Add models.${asset}, or ${otherwise}.`,
    });
    if (assets?.[asset]?.market_value || assets?.[asset]?.book_value) {
      report(["assets", asset], fault(`The fund holds ${asset}`, "remove the holding"));
    }
    if (management?.allocation?.[asset]?.[0]) {
      report(["management", "allocation", asset], fault(`The corridor buys ${asset}`, "start the corridor at 0"));
    }
    if (real_world?.[asset]) report(["real_world", asset], fault("A risk premium is given", "remove this key"));
  }
};

/** The nearest valid correlations, rounded and, if rounding breaks them, drawn towards 0 until they can be pasted. */
function describeNearest(matrix: Matrix): string {
  const nearest = nearestCorrelation(matrix);
  const rounded = (scale: number) =>
    nearest.map((row, i) => row.map((x, j) => (i === j ? 1 : Number((x * scale).toFixed(4)))));
  let scale = 1;
  while (!cholesky(rounded(scale))) scale -= 5e-5;
  const entries = rounded(scale).flatMap((row, i) => row.slice(i + 1));
  return PAIRS.map((pair, k) => `${pair}: ${entries[k]}`).join(", ");
}

export const correlationsAreValid: Check = ({ models }, report) => {
  const stated = models?.dependence?.correlations;
  if (!models || !stated) return;
  const correlations: Record<string, number> = {};
  const seen = new Set<string>();
  for (const [pair, value] of Object.entries(stated)) {
    const refusePair = (message: string, remedy: string) => report([...CORRELATIONS, pair], { message, remedy });
    const reversed = pair.split("/").reverse().join("/");
    const absent = FACTORS.find(
      (name) => name !== "rates" && pair.split("/").includes(name) && models[name] === undefined,
    );
    if (!PAIRS.includes(pair) && !PAIRS.includes(reversed)) {
      refusePair("This is not a pair of two risk factors.", suggest(pair, PAIRS));
    } else if (absent) {
      refusePair(`The pair names ${absent}, which has no model.`, `Add models.${absent}, or remove the pair.`);
    } else if (seen.has(reversed)) {
      refusePair(`The pair is already given as ${reversed}.`, "Keep one.");
    } else if (known(value)) {
      correlations[pair] = value;
    }
    seen.add(pair);
  }
  if (Object.keys(correlations).length < seen.size) return;
  const matrix = correlationMatrix(FACTORS, { copula: "gaussian", correlations });
  if (cholesky(matrix)) return;
  report(CORRELATIONS, {
    message: "These correlations cannot all hold: their matrix is not positive semi-definite.",
    remedy: `The nearest valid ones are { ${describeNearest(matrix)} }.`,
  });
};
