// What `calibrate` reports of a study's history. Field names are those of its result.

export const STEPS = ["day", "week", "month", "quarter", "half-year", "year"] as const;
export type Step = (typeof STEPS)[number];

/** The observations behind a fit. */
export interface Span {
  /** The first and last dates used. */
  readonly from: string;
  readonly to: string;
  readonly step: Step;
  readonly steps_per_year: number;
  /** Changes over one step. */
  readonly observations: number;
  /** Changes over a gap, or over part of a step, which take no part. */
  readonly left_out: number;
}

export interface Parameter {
  /** As in the study: `volatility`, `rates/equity`. */
  readonly name: string;
  /** In yearly units. */
  readonly value: number;
  /** Null if the parameter was given, or the data do not determine it. */
  readonly standard_error: number | null;
}

export interface Fit {
  /** As in the study's `fit` list: `merton`, `merton-profile`, `clayton`, `svensson`… */
  readonly name: string;
  /** Whether it drives the real-world year. */
  readonly used: boolean;
  readonly parameters: readonly Parameter[];
  /** A parameter at its bound, or one that the data do not determine… */
  readonly flags: readonly string[];
}

export interface Test {
  readonly statistic: number;
  /** By parametric bootstrap, so never under 1/(replicates + 1). */
  readonly p_value: number;
  /** From the limit law, as if the parameters were known. Null if that law does not apply. */
  readonly nominal_p_value: number | null;
  /** At the 5% level, by `p_value`. */
  readonly rejected: boolean;
}

export interface TestedFit extends Fit {
  readonly log_likelihood: number;
  /** Akaike's criterion: the lower the better, among the fits of one series. */
  readonly aic: number;
  readonly chi_square: Test & { readonly bins: number; readonly freedom: number; readonly cochran: boolean };
  readonly kolmogorov_smirnov: Test;
  /** By either test. */
  readonly rejected: boolean;
}

/** What the data show, beside what the model gives. */
export interface Compared {
  readonly observed: number;
  readonly model: number;
}

export interface SeriesFit extends TestedFit {
  /** Of one step's log return or, for rates, of the standardised residual. */
  readonly chart: {
    /** A histogram of equal bins: `value` is the middle of each. */
    readonly density: readonly (Compared & { readonly value: number })[];
    readonly quantiles: readonly (Compared & { readonly probability: number })[];
  };
  /** Of an index: the mean and the 0.5% quantile of the year's total return, as 0.07 and −0.4. */
  readonly year?: { readonly mean: number; readonly quantile: number };
}

export interface CopulaFit extends TestedFit {
  /** The share of the steps in which every series is under its own quantile at `probability`. */
  readonly joint_falls: readonly (Compared & { readonly probability: number })[];
}

export interface BondFit extends Fit {
  /** Σ (market − model)², of prices for a nominal of 100. */
  readonly squared_error: number;
  readonly rms_error: number;
  /** For a nominal of 100. */
  readonly prices: readonly (Compared & { readonly term: number; readonly coupon: number })[];
}

export interface CurveFit extends Fit {
  readonly rms_error: number;
  /** Continuously compounded zero rates. */
  readonly rates: readonly (Compared & { readonly maturity: number })[];
}

/** The models fitted to one set of data, and those that it does not admit. */
export interface Comparison<F extends Fit> {
  readonly fits: readonly F[];
  readonly not_fitted: readonly { readonly name: string; readonly reason: string }[];
}

export const INDICES = ["equity", "property", "hedge_funds"] as const;
export type IndexName = (typeof INDICES)[number];
export type SeriesName = "rates" | IndexName;

export interface HistoryFits {
  /** Of each bootstrap. */
  readonly replicates: number;
  readonly series: readonly (Comparison<SeriesFit> & Span & { readonly name: SeriesName })[];
  /** Black-Scholes from a stated annual mean and variance, which leaves nothing to test. */
  readonly annual: readonly (Fit & { readonly series: IndexName; readonly year: NonNullable<SeriesFit["year"]> })[];
  readonly dependence?: Comparison<CopulaFit> &
    Span & {
      readonly between: readonly SeriesName[];
      /** For each series of `between`, the ranks of its last 1,000 shocks at most, within (0, 1). */
      readonly ranks: readonly (readonly number[])[];
    };
  readonly bonds?: Comparison<BondFit>;
  readonly curve?: Comparison<CurveFit>;
}
