// The risks that only the real-world year has: nothing is priced with them. Field names are the keys of `real_world`.

/** A factor exp(σZ − σ²/2), whose mean is 1. */
export interface LevelLaw {
  readonly volatility: number;
}

/** Something that happens in some years only. Its stated size is that of one year in 200. */
export interface EventLaw {
  /** The share of years in which it happens at all. */
  readonly probability: number;
}

/** The yearly absolute volatility of a spread: one for all terms, or one for each term from 1 year, the last repeating. */
export type SpreadVolatility = number | readonly number[];

export const CREDIT_STEPS = ["0", "1", "2", "3", "4", "5", "6", "unrated"] as const;
export type CreditStep = (typeof CREDIT_STEPS)[number];
export type ByStep<T> = Readonly<Partial<Record<CreditStep, T>>>;

export interface DefaultLaw {
  /** ρ: the correlation of any two issuers' latent normals. */
  readonly correlation: number;
  /** For lines with no rating. Rated lines take their recovery and their probabilities from the credit model. */
  readonly recovery: number;
  readonly probabilities: Readonly<Record<CreditStep, number>>;
}

/** The one-year probabilities are those of article 199 of Delegated Regulation (EU) 2015/35. */
export const USUAL_DEFAULTS: DefaultLaw = {
  correlation: 0.2,
  recovery: 0.4,
  probabilities: { 0: 0.00002, 1: 0.0001, 2: 0.0005, 3: 0.0024, 4: 0.012, 5: 0.042, 6: 0.042, unrated: 0.042 },
};

export const USUAL_EVENT: EventLaw = { probability: 0.05 };

export interface RiskLaws {
  /** Says where the laws that the study left unstated came from. A snapshot states them all. */
  readonly preset?: "standard-formula";
  readonly lapse?: LevelLaw;
  readonly mass_lapse?: EventLaw & { readonly share: number };
  readonly mortality?: LevelLaw;
  /** Annuitants' own factor on q, in place of `mortality`. */
  readonly longevity?: LevelLaw;
  readonly catastrophe?: EventLaw & { readonly excess_deaths: number };
  /** The expenses of year t are also multiplied by exp(t·inflation_volatility·Z). */
  readonly expenses?: LevelLaw & { readonly inflation_volatility?: number };
  readonly operational?: EventLaw & { readonly of_reserves: number };
  readonly spread?: { readonly volatility: ByStep<SpreadVolatility> };
  readonly government_spread?: { readonly volatility: SpreadVolatility };
  readonly currencies?: Readonly<Record<string, LevelLaw>>;
  readonly default?: DefaultLaw | "off";
}

/** The factors above that have one name in every study, in the order of their drivers. Currencies follow them. */
export const NAMED_RISKS = [
  "spread",
  "government_spread",
  "default",
  "lapse",
  "mass_lapse",
  "mortality",
  "longevity",
  "catastrophe",
  "expenses",
  "operational",
] as const;
export type NamedRisk = (typeof NAMED_RISKS)[number];

/** Φ⁻¹(0.995) */
export const ONE_IN_200 = 2.5758293035489004;

export const defaultLawOf = (laws: RiskLaws): DefaultLaw | undefined =>
  laws.default === "off" ? undefined : laws.default;

export const movesAtAll = (volatility: SpreadVolatility | undefined): boolean => [volatility].flat().some(Boolean);

export function volatilityAt(volatility: SpreadVolatility | undefined, term: number): number {
  if (volatility === undefined || typeof volatility === "number") return volatility ?? 0;
  return volatility[Math.min(term, volatility.length) - 1];
}

/** Whether a bad year has a high shock. It has a low one for market prices, currencies and annuitants' mortality. */
export const harmsWhenHigh = (name: string): boolean =>
  name === "credit" || (name !== "longevity" && NAMED_RISKS.some((risk) => risk === name));
