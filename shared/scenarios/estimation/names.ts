// The words of a study's `fit` and `use` keys. They stand apart so that the schema loads no estimator.

export const RETURN_FITS = [
  "black-scholes",
  "merton",
  "merton-symmetric",
  "merton-moments",
  "merton-profile",
  "merton-profile-ks",
  "kou",
  "kou-moments",
] as const;
export const RATE_FITS = ["vasicek", "cir"] as const;
export const COPULAS = ["gaussian", "student", "clayton"] as const;
export const CURVE_FITS = ["nelson-siegel", "svensson", "vasicek-shaped", "two-scale"] as const;
export const REDUCTIONS = ["m1", "m2", "m3"] as const;

export type ReturnFitName = (typeof RETURN_FITS)[number];
export type RateFitName = (typeof RATE_FITS)[number];
export type CopulaName = (typeof COPULAS)[number];
export type CurveFitName = (typeof CURVE_FITS)[number];
export type Reduction = (typeof REDUCTIONS)[number];
