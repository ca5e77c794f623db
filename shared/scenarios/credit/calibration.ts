import { generatorOf, type RatingChain } from "../../market/credit/chain.ts";
import type { Premium } from "../../market/credit/premium.ts";
import { impliedDefault, type SpreadQuote, spreadCurves } from "../../market/credit/spreads.ts";
import { search, type Unknown, type Values } from "../../numerics/parameter-search.ts";

/** What the penalties pull towards. Today's spreads hardly tell α or σ. */
export type Anchors = Partial<Pick<Premium, "alpha" | "sigma" | "pi0">>;
/** Of each squared gap, against squared spread errors in basis points. `stationarity` is that of π₀ − μ. */
export type Penalties = Readonly<Record<keyof Anchors | "stationarity", number>>;

export const PREMIUM_UNKNOWNS: readonly Unknown[] = [
  { name: "alpha", low: 0.001, high: 10 },
  { name: "mu", low: 0.001, high: 50 },
  { name: "sigma", low: 0.001, high: 10 },
  { name: "pi0", low: 0.001, high: 50 },
];

const BASIS_POINTS = 1e4;
/** A smaller historical intensity of default rests on too few events. */
const RELIABLE_INTENSITY = 0.0025;

/** q_i(T) ≈ λ_i·π₀·T at the short end. It is read from the best quoted rating whose intensity λ is reliable. */
export function shortEndPremium(chain: RatingChain, recovery: number, quotes: readonly SpreadQuote[]) {
  const generator = generatorOf(chain);
  for (const [i, rating] of chain.ratings.entries()) {
    const intensity = generator[i][generator.length];
    const [shortest] = quotes.filter((quote) => quote.rating === rating).sort((a, b) => a.term - b.term);
    if (shortest && intensity >= RELIABLE_INTENSITY)
      return impliedDefault(shortest.spread, recovery, shortest.term) / shortest.term / intensity;
  }
  return undefined;
}

/** t* = ln(|π₀ − μ|/(0.1·μ))/α: the years until the mean premium is within a tenth of μ. */
export function yearsToSettle({ alpha, mu, pi0 }: Premium): number {
  const distance = Math.abs(pi0 - mu);
  return distance <= 0.1 * mu ? 0 : Math.log(distance / (0.1 * mu)) / alpha;
}

export interface SpreadProblem {
  readonly chain: RatingChain;
  readonly recovery: number;
  readonly quotes: readonly SpreadQuote[];
  readonly anchors: Anchors;
  readonly penalties: Penalties;
  /** Parameters that are not moved. */
  readonly held: Values;
}

/** Minimises Σ (model − quoted spread)² + Σ penalty·(parameter − anchor)² + penalty·(π₀ − μ)². */
export function fitPremium({ chain, recovery, quotes, anchors, penalties, held }: SpreadProblem) {
  const curves = spreadCurves(chain, recovery);
  const terms = [...new Set(quotes.map(({ term }) => term))];
  const spreadsAt = (premium: Premium) => {
    const byTerm = new Map(terms.map((term) => [term, curves(premium, term)]));
    return quotes.map(({ rating, term }) => byTerm.get(term)?.[chain.ratings.indexOf(rating)] ?? Number.NaN);
  };
  const errors = (values: Values) => {
    const premium = premiumOf(values);
    const pulled = (["alpha", "sigma", "pi0"] as const).map(
      (name) => Math.sqrt(penalties[name]) * (premium[name] - (anchors[name] ?? premium[name])),
    );
    return Float64Array.from([
      ...spreadsAt(premium).map((spread, i) => BASIS_POINTS * (spread - quotes[i].spread)),
      ...pulled,
      Math.sqrt(penalties.stationarity) * (premium.pi0 - premium.mu),
    ]);
  };
  const { alpha = 0.5, sigma = 0.5, pi0 = 2 } = anchors;
  const starts = [1, 5].map((mu) => ({ alpha, mu, sigma, pi0 }));
  const { values, flags } = search({ unknowns: PREMIUM_UNKNOWNS, held, starts, errors });
  const premium = premiumOf(values);
  return { premium, spreads: spreadsAt(premium), objective: errors(values).reduce((sum, x) => sum + x * x, 0), flags };
}

export const premiumOf = ({ alpha, mu, sigma, pi0 }: Values): Premium => ({ alpha, mu, sigma, pi0 });
