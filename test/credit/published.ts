// The case study of G. Bellier, "Crédit stochastique dans le modèle ALM d'une assurance-vie" (ISFA, 2014).

import { ratingChain } from "../../shared/market/credit/generator.ts";

export const RATINGS = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC"];

export const PERCENT = [
  [94.04, 5.68, 0.22, 0.01, 0.01, 0.01, 0.01, 0.0],
  [2.28, 89.49, 7.14, 0.38, 0.3, 0.24, 0.03, 0.14],
  [1.56, 3.23, 89.41, 4.76, 0.4, 0.4, 0.03, 0.2],
  [1.51, 1.52, 5.16, 88.27, 2.04, 0.53, 0.53, 0.44],
  [0.07, 0.61, 1.25, 6.74, 82.22, 6.81, 0.6, 1.69],
  [0.03, 0.06, 1.25, 1.75, 6.47, 80.85, 5.27, 4.33],
  [0.02, 0.04, 1.1, 1.42, 2.63, 8.7, 73.29, 12.79],
];
export const TRANSITIONS = PERCENT.map((row) => row.map((entry) => entry / row.reduce((a, b) => a + b)));
export const { chain: CHAIN, repair: REPAIR } = ratingChain(RATINGS, TRANSITIONS);

export const RECOVERY = 0.378;
export const PREMIUM = { alpha: 0.2041, mu: 4.327, sigma: 0.5999, pi0: 3.042 };
export const HISTORICAL = { alpha: 0.1684, mu: 4.755, sigma: 0.6055, pi0: 4.839 };
export const JLT = {
  model: "jlt",
  ...CHAIN,
  ...PREMIUM,
  recovery: RECOVERY,
  defaults: "proportional",
  migration: "pathwise",
};

/** In basis points, for 1 to 15 years. */
export const SPREADS = {
  AAA: [5.95, 11.89, 17.81, 23.73, 29.64, 35.53, 41.41, 47.28, 53.14, 58.99, 64.83, 70.66, 76.47, 82.28, 88.07],
  AA: [8.5, 16.9, 25.22, 33.44, 41.58, 49.62, 57.58, 65.44, 73.21, 80.9, 88.49, 95.99, 103.41, 110.73, 117.96],
  A: [23.91, 38.95, 53.5, 67.54, 81.08, 94.12, 106.66, 118.69, 130.23, 141.26, 151.79, 161.82, 171.34, 180.37, 188.89],
  BBB: [
    48.76, 68.46, 87.36, 105.44, 122.7, 139.15, 154.79, 169.62, 183.63, 196.83, 209.22, 220.79, 231.55, 241.49, 250.62,
  ],
};
export const QUOTES = Object.entries(SPREADS).flatMap(([rating, spreads]) =>
  spreads.map((spread, k) => ({ rating, term: k + 1, spread: spread / 1e4 })),
);
