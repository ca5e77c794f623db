// Field names are the study's keys.

export interface BlackScholesParameters {
  readonly model: "black-scholes";
  /** One for all years, or one for each of years 1, 2, 3…, the last of which holds from then on. */
  readonly volatility: number | readonly number[];
}

/** The volatility between `year` − 1 and `year`. */
export function volatilityInYear({ volatility }: BlackScholesParameters, year: number): number {
  return typeof volatility === "number" ? volatility : volatility[Math.min(year, volatility.length) - 1];
}
