// A stated correlation is that of two yearly moves. A move that is not normal is less correlated with anything than
// its normal shock is, so the shocks take a stronger correlation, found on a fixed sample (Cario and Nelson's NORTA).

import { type MovesByFactor, SAMPLE_PATHS, sampleNormals, type YearlyMoves } from "./move-sample.ts";
import type { Dependence } from "./parameters.ts";

/** The last year of each span of years that share their shocks' correlations. The last span goes on for ever. */
const SPAN_ENDS = [1, 2, 4, 8, 14, 24];
/** Shocks' correlations at which those of two moves are measured, if neither is normal. The curve between is a cubic. */
const NODES = [1 / 3, 2 / 3, 1];

export function spanOf(year: number): number {
  const span = SPAN_ENDS.findIndex((end) => year <= end);
  return span < 0 ? SPAN_ENDS.length - 1 : span;
}

function correlationOf(first: Float64Array, second: Float64Array): number {
  let [a, b, aa, bb, ab] = [0, 0, 0, 0, 0];
  for (let i = 0; i < SAMPLE_PATHS; i++) {
    a += first[i];
    b += second[i];
    aa += first[i] * first[i];
    bb += second[i] * second[i];
    ab += first[i] * second[i];
  }
  return (SAMPLE_PATHS * ab - a * b) / Math.sqrt((SAMPLE_PATHS * aa - a * a) * (SAMPLE_PATHS * bb - b * b));
}

const measured = new Map<string, number[]>();
const MOST_KEPT = 256;

/** By span: the correlation of two moves whose shocks have `rho`. With no second, that of a move with its shock. */
function measure(spans: number, first: YearlyMoves, second?: YearlyMoves, rho = 1): number[] {
  const key = [spans, first.key, second?.key, rho].join();
  const known = measured.get(key);
  if (known) return known;
  const shocks = Array.from({ length: SPAN_ENDS[spans - 1] }, (_, year) => sampleNormals("first", year));
  const tied = (own: Float64Array, year: number) =>
    sampleNormals("second", year).map((normal, path) => rho * own[path] + Math.sqrt(1 - rho * rho) * normal);
  const others = second ? second.of(shocks.map(tied)) : shocks;
  const yearly = first.of(shocks).map((moves, year) => correlationOf(moves, others[year]));
  const bySpan = SPAN_ENDS.slice(0, spans).map((end, span) => {
    const years = yearly.slice(SPAN_ENDS[span - 1] ?? 0, end);
    return years.reduce((sum, value) => sum + value, 0) / years.length;
  });
  if (measured.size === MOST_KEPT) measured.clear();
  measured.set(key, bySpan);
  return bySpan;
}

/** By span: the size of the moves' correlation as a function of that of the shocks', for one sign. */
function responses(pair: string, sign: number, moves: MovesByFactor, spans: number): ((size: number) => number)[] {
  const [first, second] = pair
    .split("/")
    .sort()
    .flatMap((name) => moves[name] ?? []);
  if (!first) return Array.from({ length: spans }, () => (size) => size);
  // Against a normal move the response is exactly linear, by Stein's lemma.
  if (!second) return measure(spans, first).map((share) => (size) => share * size);
  const atNodes = NODES.map((node) => measure(spans, first, second, sign * node));
  const lagrange = (node: number, size: number) =>
    NODES.reduce(
      (weight, other) => (other === node ? weight : (weight * (size - other)) / (node - other)),
      size / node,
    );
  return Array.from(
    { length: spans },
    (_, span) => (size) => NODES.reduce((sum, node, i) => sum + sign * atNodes[i][span] * lagrange(node, size), 0),
  );
}

/** Whether any stated correlation is that of a move that is not normal. */
export function isDiluted(dependence: Dependence | undefined, moves: MovesByFactor): boolean {
  const stated = Object.entries(dependence?.correlations ?? {});
  return stated.some(([pair, rho]) => rho && pair.split("/").some((name) => moves[name]));
}

/** The largest size that a pair's correlation of this sign can have in every one of the first `years`. */
export function mostCorrelation(pair: string, sign: number, moves: MovesByFactor, years: number): number {
  return Math.min(...responses(pair, sign, moves, spanOf(years) + 1).map((response) => response(1)));
}

/** By span: the shocks' correlations that give the moves the stated ones. One that is out of reach is over 1 in size. */
export function shockCorrelations(stated: Dependence | undefined, moves: MovesByFactor, years: number): Dependence[] {
  const spans = spanOf(years) + 1;
  const bySpan = Array.from({ length: spans }, () => ({ ...stated?.correlations }));
  for (const [pair, rho] of Object.entries(stated?.correlations ?? {})) {
    if (!rho) continue;
    for (const [span, response] of responses(pair, Math.sign(rho), moves, spans).entries())
      bySpan[span][pair] = Math.sign(rho) * inverse(response, Math.abs(rho));
  }
  return bySpan.map((correlations) => ({ copula: "gaussian", correlations }));
}

function inverse(response: (size: number) => number, target: number): number {
  if (response(target) === target) return target;
  if (response(1) < target) return target / Math.max(response(1), Number.EPSILON);
  let [low, high] = [0, 1];
  for (let halving = 0; halving < 50; halving++) {
    const middle = (low + high) / 2;
    if (response(middle) < target) low = middle;
    else high = middle;
  }
  return high;
}
