import { search, type Values } from "../../numerics/parameter-search.ts";
import { dot } from "../../numerics/reflection.ts";
import { mean } from "../../numerics/statistics.ts";
import { forwardLoadings, forwardShift, type LmmParameters } from "../lmm/parameters.ts";
import { type IndexCorrelations, indexCorrelation } from "./pricer.ts";

/** The market on one past day. Both curves are annually compounded, for 1, 2, 3… years. */
export interface MarketDay {
  readonly date: string;
  /** Without its seasons. */
  readonly index: number;
  readonly swapRates: readonly number[];
  readonly zeroRates: readonly number[];
}

/** F_k + δ_k for k = 1, 2… */
export function shiftedForwards({ zeroRates }: MarketDay, rates: LmmParameters): number[] {
  const growth = zeroRates.map((rate, i) => (1 + rate) ** (i + 1));
  return growth.slice(1).map((end, i) => end / growth[i] - 1 + forwardShift(rates, i + 1));
}

/** For each column, its log changes from row to row, centred and of length 1. Undefined if a column never moves. */
function standardChanges(rows: readonly (readonly number[])[]): number[][] | undefined {
  const columns = rows[0].map((_, k) => {
    const changes = rows.slice(1).map((row, day) => Math.log(row[k] / rows[day][k]));
    const centre = mean(changes);
    return changes.map((change) => change - centre);
  });
  const lengths = columns.map((column) => Math.sqrt(dot(column, column)));
  if (lengths.some((length) => length < 1e-10)) return undefined;
  return columns.map((column, k) => column.map((change) => change / lengths[k]));
}

/**
 * Least squares on the correlations of the days' log changes: corr(X_i, F_k) against `rho_nominal_index`·b_1·b_k, then
 * corr(X_i, X_j) against ρ∞ + (1 − ρ∞)·e^(−β|i − j|). Undefined if a forward never moves.
 */
export function estimateIndexCorrelations(days: readonly MarketDay[], rates: LmmParameters, held: Values) {
  const indices = standardChanges(
    days.map(({ index, swapRates }) => swapRates.map((k, i) => index * (1 + k) ** (i + 1))),
  );
  const forwards = standardChanges(days.map((day) => shiftedForwards(day, rates)));
  if (!indices || !forwards) return undefined;

  const [, ...loadings] = forwardLoadings(rates, forwards.length + 1);
  const exposures = loadings.map((loading) => dot(loadings[0], loading));
  const observed = forwards.map((forward) => mean(indices.map((index) => dot(index, forward))));
  const slope = dot(exposures, observed) / dot(exposures, exposures);

  const pairs = indices.flatMap((a, i) => indices.slice(i + 1).map((b, k) => ({ gap: k + 1, value: dot(a, b) })));
  const errors = ({ rho_infinity, beta }: Values) =>
    Float64Array.from(pairs, ({ gap, value }) => indexCorrelation({ rho_infinity, beta }, gap) - value);
  const rho_nominal_index = held.rho_nominal_index ?? slope;
  const unknowns = [
    { name: "rho_infinity", low: Math.min(rho_nominal_index ** 2, 1 - 1e-9), high: 1 },
    { name: "beta", low: 0, high: 5 },
  ];
  const starts = [0.03, 0.5].map((beta) => ({ rho_infinity: 0.5, beta }));
  const { values, flags } = search({ unknowns, held, starts, errors });
  const correlations: IndexCorrelations = { rho_infinity: values.rho_infinity, beta: values.beta, rho_nominal_index };
  return { correlations, rms_error: Math.sqrt(mean(Array.from(errors(values), (error) => error * error))), flags };
}
