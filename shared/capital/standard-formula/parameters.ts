// The standard formula's parameters, with their sources. Names are the keys of a study's `parameters` block.
// Articles are those of Delegated Regulation (EU) 2015/35 unless they are the Directive's, 2009/138/EC.

import { RELATIVE_SHOCKS } from "../../market/shocks.ts";

export const REGIMES = ["2016", "2027"] as const;
export type Regime = (typeof REGIMES)[number];
/** The first day of the 2027 regime. */
export const REVIEW_DATE = "2027-01-30";

export type ParameterValue = number | readonly number[] | readonly (readonly number[])[];

export interface Parameter<Value extends ParameterValue = ParameterValue> {
  readonly value: Value;
  readonly source: string;
  /** Whether the value was read in a copy of the legal text, and not only in secondary sources. */
  readonly checked: boolean;
}

type Wide<Value> = Value extends number ? number : Value;
const read = <V extends ParameterValue>(source: string, value: V) => ({
  value: value as Wide<V>,
  source,
  checked: true,
});
const reported = <V extends ParameterValue>(source: string, value: V) => ({ ...read(source, value), checked: false });
const percent = (values: number[]): readonly number[] => values.map((x) => Number((x / 100).toPrecision(12)));
const matrix = (...rows: number[][]): readonly (readonly number[])[] => rows;

/** Where each band of the spread tables starts, in years of modified duration. */
export const DURATION_BANDS = [0, 5, 10, 15, 20];

/** A spread table's rows are a and b, and its columns the bands: the stress is a + b·(duration − the band's start). */
const spread = (a: number[], b: number[]): readonly (readonly number[])[] => [percent(a), percent(b)];

/** The solvency ratios at which `default_probabilities_by_ratio` stand. */
export const UNRATED_INSURER_RATIOS = [1.96, 1.75, 1.5, 1.25, 1.22, 1, 0.95, 0.75];

const NON_STS = percent([12.5, 13.4, 16.6, 19.7, 82, 100, 100]);

const FROM_2016 = {
  interest_up: read("article 166", RELATIVE_SHOCKS.up),
  interest_down: read("article 167", RELATIVE_SHOCKS.down),
  equity_type_1: read("article 169", 0.39),
  equity_type_2: read("article 169", 0.49),
  /** Strategic and long-term equity take no symmetric adjustment. */
  equity_strategic: read("article 169", 0.22),
  equity_long_term: reported("articles 169 and 171a", 0.22),
  equity_infrastructure: read("article 169", 0.3),
  equity_infrastructure_corporate: read("article 169", 0.36),
  /** The shares of the symmetric adjustment that those two take. */
  equity_infrastructure_adjustment: read("article 169", 0.77),
  equity_infrastructure_corporate_adjustment: read("article 169", 0.92),
  equity_correlation: read("article 168", 0.75),
  symmetric_adjustment_limit: read("article 172", 0.1),
  property: read("article 174", 0.25),
  spread_step_0: read("article 176", spread([0, 4.5, 7, 9.5, 12], [0.9, 0.5, 0.5, 0.5, 0.5])),
  spread_step_1: read(
    "article 176, as amended by 2016/467",
    spread([0, 5.5, 8.5, 11, 13.5], [1.1, 0.6, 0.5, 0.5, 0.5]),
  ),
  spread_step_2: read("article 176", spread([0, 7, 10.5, 13, 15.5], [1.4, 0.7, 0.5, 0.5, 0.5])),
  spread_step_3: read("article 176", spread([0, 12.5, 20, 25, 30], [2.5, 1.5, 1, 1, 0.5])),
  spread_step_4: read(
    "article 176, as amended by 2016/467",
    spread([0, 22.5, 35, 44, 46.6], [4.5, 2.5, 1.8, 0.5, 0.5]),
  ),
  /** Steps 5 and 6. */
  spread_step_5: read("article 176", spread([0, 37.5, 58.5, 61, 63.5], [7.5, 4.2, 0.5, 0.5, 0.5])),
  spread_unrated: read("article 176", spread([0, 15, 23.5, 29.5, 35.5], [3, 1.7, 1.2, 1.2, 0.5])),
  spread_covered_step_0: read("article 180", spread([0, 3.5], [0.7, 0.5])),
  spread_covered_step_1: read("article 180", spread([0, 4.5], [0.9, 0.5])),
  /** States outside the EEA, in their own currency. Steps 0 and 1 bear nothing, and step 6 is as step 5. */
  spread_government_step_2: read("article 180", spread([0, 5.5, 8.4, 10.9, 13.4], [1.1, 0.6, 0.5, 0.5, 0.5])),
  spread_government_step_3: read("article 180", spread([0, 7, 10.5, 13, 15.5], [1.4, 0.7, 0.5, 0.5, 0.5])),
  spread_government_step_4: read("article 180", spread([0, 12.5, 20, 25, 30], [2.5, 1.5, 1, 1, 0.5])),
  spread_government_step_5: read("article 180", spread([0, 22.5, 35, 44, 46.5], [4.5, 2.5, 1.8, 0.5, 0.5])),
  /** Securitisations: the stress for each year of duration, by step. Senior STS has a second row, for years 5 to 10. */
  spread_senior_sts: read(
    "article 178",
    spread([1, 1.2, 1.6, 2.8, 5.6, 9.4, 9.4], [0.6, 0.7, 0.8, 1.7, 3.1, 5.3, 5.3]),
  ),
  spread_senior_sts_unrated: read("article 178", 0.046),
  spread_other_sts: read("article 178", percent([2.8, 3.4, 4.6, 7.9, 15.8, 26.7, 26.7])),
  spread_senior_non_sts: read("article 178", NON_STS),
  spread_other_non_sts: read("article 178", NON_STS),
  spread_resecuritisation: read("article 178", percent([33, 40, 51, 91, 100, 100, 100])),
  /** By credit quality step, from 0 to 6. */
  concentration_thresholds: read("article 185", percent([3, 3, 3, 1.5, 1.5, 1.5, 1.5])),
  concentration_factors: read("article 186", percent([12, 12, 21, 27, 73, 73, 73])),
  concentration_government_factors: read("article 187", percent([0, 0, 12, 21, 27, 73, 73])),
  concentration_covered_threshold: read("article 187", 0.15),
  /** The step of a bond or a share that no agency rates. */
  concentration_unrated_step: read("article 182", 5),
  concentration_property_threshold: read("article 187", 0.1),
  concentration_property_factor: read("article 187", 0.12),
  currency: read("article 188", 0.25),
  /** Interest, equity, property, spread, concentration, currency: when the upward rate shock binds. */
  market_correlations: read(
    "article 164",
    matrix(
      [1, 0, 0, 0, 0, 0.25],
      [0, 1, 0.75, 0.75, 0, 0.25],
      [0, 0.75, 1, 0.5, 0, 0.25],
      [0, 0.75, 0.5, 1, 0, 0.25],
      [0, 0, 0, 0, 1, 0],
      [0.25, 0.25, 0.25, 0.25, 0, 1],
    ),
  ),
  /** Correlations of interest with equity, property and spread, when the downward shock binds. */
  interest_down_correlations: read("article 164", percent([50, 50, 50])),

  /** Counterparty default, by credit quality step. */
  default_probabilities: read("article 199", percent([0.002, 0.01, 0.05, 0.24, 1.2, 4.2, 4.2])),
  default_probabilities_by_ratio: read("article 199", percent([0.01, 0.05, 0.1, 0.2, 0.24, 0.5, 1.2, 4.2])),
  default_probability_unrated_bank: read("article 199", 0.005),
  default_probability_unrated: read("article 199", 0.042),
  /** The weights of the value, the risk mitigation and the collateral in the loss given default. */
  default_loss_reinsurance: read("article 192", percent([50, 25, 50])),
  default_loss_derivative: read("article 192", percent([90, 90, 90])),
  default_loss_margined: reported("article 192", percent([90, 45, 45])),
  /** The shares of all the losses up to which the charge is 3σ, and then 5σ. */
  default_deviation_limits: read("article 200", percent([7, 20])),
  /** On intermediaries' overdue debts, and on other exposures of type 2. */
  default_type_2: read("article 202", percent([90, 15])),
  default_correlation: read("article 189", 0.75),

  mortality: read("article 137", 0.15),
  longevity: read("article 138", 0.2),
  expenses: read("article 140", 0.1),
  expense_inflation: read("article 140", 0.01),
  lapse_up: read("article 142", 0.5),
  lapse_down: read("article 142", 0.5),
  lapse_mass: read("article 142", 0.4),
  catastrophe: read("article 143", 0.0015),
  /** Mortality, longevity, disability, expenses, revision, lapse, catastrophe. */
  life_correlations: read(
    "article 136",
    matrix(
      [1, -0.25, 0.25, 0.25, 0, 0, 0.25],
      [-0.25, 1, 0, 0.25, 0.25, 0.25, 0],
      [0.25, 0, 1, 0.5, 0, 0, 0.25],
      [0.25, 0.25, 0.5, 1, 0.5, 0.5, 0.25],
      [0, 0.25, 0, 0.5, 1, 0, 0],
      [0, 0.25, 0, 0.5, 0, 1, 0.25],
      [0.25, 0, 0.25, 0.25, 0, 0.25, 1],
    ),
  ),
  /** Market, counterparty default, life, health, non-life. */
  module_correlations: read(
    "the Directive's annex IV",
    matrix(
      [1, 0.25, 0.25, 0.25, 0.25],
      [0.25, 1, 0.25, 0.25, 0.5],
      [0.25, 0.25, 1, 0.25, 0],
      [0.25, 0.25, 0.25, 1, 0],
      [0.25, 0.5, 0, 0, 1],
    ),
  ),

  operational_premiums: read("article 204", 0.04),
  /** Premiums that grow by more than this are charged twice. */
  operational_growth: read("article 204", 0.2),
  operational_provisions: read("article 204", 0.0045),
  operational_cap: read("article 204", 0.3),
  operational_unit_linked: read("article 204", 0.25),

  cost_of_capital: read("article 39", 0.06),

  /** A share of all tier 1. The next two are shares of the SCR, and the last of the MCR. */
  restricted_tier_1_limit: read("article 82", 0.2),
  tier_2_and_3_limit: read("article 82", 0.5),
  tier_3_limit: read("article 82", 0.15),
  tier_2_limit_for_mcr: read("article 82", 0.2),

  mcr_guaranteed: read("article 251", 0.037),
  mcr_discretionary: read("article 251", 0.052),
  mcr_unit_linked: read("article 251", 0.007),
  mcr_capital_at_risk: read("article 251", 0.0007),
  /** The least and the greatest share of the SCR. */
  mcr_corridor: read("articles 248 and 252", percent([25, 45])),
  /** The MCR's absolute floor, in euros. */
  mcr_floor: read("the Directive's article 129, as indexed in 2022 (Code des assurances, A352-29)", 4_000_000),
};

/** The floor before the indexation that applies from this date. */
export const EARLIER_MCR_FLOOR = { until: "2022-10-19", ...reported("the Directive's article 129", 3_700_000) };

const REVIEW = "Delegated Regulation (EU) 2026/269";
const AMENDED_77D = "the Directive's article 77d, as amended by 2025/2";
const amended = <V extends ParameterValue>(value: V) => reported(REVIEW, value);

/** Only the recitals and short amendments of the review were read, so what it is said to leave alone is unchecked. */
const carriedOver = Object.fromEntries(
  Object.entries(FROM_2016).map(([name, { source, value }]) => [
    name,
    reported(`${source}, taken as unchanged`, value),
  ]),
) as typeof FROM_2016;

const FROM_2027 = {
  ...carriedOver,
  /** For 1 to 50 years: the relative shock s, then the absolute one b. */
  interest_up: amended(
    percent([
      61, 53, 49, 46, 45, 41, 37, 34, 32, 30, 30, 30, 30, 29, 28, 28, 27, 26, 26, 25, 25, 24, 24, 23, 22, 22, 21, 21,
      20, 20, 20, 20, 20, 20, 20, 20, 21, 21, 21, 21, 21, 21, 21, 21, 21, 21, 21, 21, 21, 21,
    ]),
  ),
  interest_up_shift: amended(
    percent([
      2.14, 1.86, 1.72, 1.61, 1.58, 1.44, 1.3, 1.19, 1.12, 1.05, 1.05, 1.05, 1.05, 1.02, 0.98, 0.98, 0.95, 0.91, 0.91,
      0.88, 0.87, 0.85, 0.82, 0.8, 0.78, 0.76, 0.74, 0.72, 0.7, 0.69, 0.7, 0.71, 0.71, 0.71, 0.71, 0.72, 0.72, 0.72,
      0.73, 0.73, 0.74, 0.74, 0.75, 0.75, 0.75, 0.75, 0.75, 0.74, 0.74, 0.73,
    ]),
  ),
  interest_down: amended(
    percent([
      58, 51, 44, 40, 40, 38, 37, 38, 39, 40, 41, 42, 43, 44, 45, 47, 48, 49, 49, 50, 49, 50, 51, 51, 52, 52, 53, 53,
      53, 53, 53, 53, 54, 54, 54, 54, 55, 55, 56, 57, 57, 58, 59, 61, 62, 62, 63, 64, 64, 65,
    ]),
  ),
  interest_down_shift: amended(
    percent([
      1.16, 0.99, 0.83, 0.74, 0.71, 0.67, 0.63, 0.62, 0.61, 0.61, 0.6, 0.6, 0.59, 0.58, 0.57, 0.56, 0.55, 0.54, 0.52,
      0.5, 0.49, 0.49, 0.48, 0.48, 0.47, 0.46, 0.45, 0.44, 0.42, 0.41, 0.4, 0.39, 0.37, 0.36, 0.35, 0.34, 0.33, 0.32,
      0.31, 0.3, 0.29, 0.28, 0.27, 0.26, 0.25, 0.23, 0.22, 0.21, 0.19, 0.18,
    ]),
  ),
  /** For 1 to 20 years and beyond: −1.25% up to 7, then linear to −0.893%. */
  interest_floor: amended<readonly number[]>(
    Array.from({ length: 20 }, (_, i) => -0.0125 + (0.00357 * Math.max(i - 6, 0)) / 13),
  ),
  ufr_shift: amended(0.0015),
  spread_senior_sts: amended(spread([0.7, 0.9, 1.4, 2.5, 4.5, 7.5, 7.5], [0.5, 0.6, 0.7, 1.5, 2.5, 4.2, 4.2])),
  spread_other_sts: amended(percent([2, 2.6, 4, 7.1, 12.7, 21.3, 21.3])),
  spread_senior_non_sts: amended(percent([2.7, 3.3, 4.4, 7.5, 14.3, 23.5, 100])),
  spread_other_non_sts: amended(percent([7.4, 9, 12, 18.8, 38.9, 63.8, 100])),
  interest_down_correlations: read(`the recitals of ${REVIEW}`, percent([50, 50, 25])),
  symmetric_adjustment_limit: read(`article 172, as amended by ${REVIEW}`, 0.13),
  cost_of_capital: read(`article 39, as amended by ${REVIEW}`, 0.0475),
  /** The SCR of year t weighs max(decay^t, floor) in the risk margin, from t = 0. */
  risk_margin_decay: amended(0.96),
  risk_margin_floor: read(`the recitals of ${REVIEW}`, 0.5),
  /** The share of the risk-corrected spread that the volatility adjustment takes. */
  volatility_adjustment_share: reported(AMENDED_77D, 0.85),
  /** A country's spread counts beyond the euro's plus this share of it. */
  country_spread_margin: reported(AMENDED_77D, 0.3),
  /** Where the country's weight ω leaves 0, and where it reaches 1. */
  country_spread_range: reported(AMENDED_77D, percent([0.6, 0.9])),
  /** The most by which an insurer's own spread may count above EIOPA's, as a share of it. */
  own_spread_margin: reported(AMENDED_77D, 0.05),
};

export type Parameters = { readonly [Name in keyof typeof FROM_2027]: (typeof FROM_2027)[Name]["value"] };
export type ParameterName = keyof Parameters;

export const PARAMETERS: Record<Regime, Partial<Record<ParameterName, Parameter>>> = {
  2016: FROM_2016,
  2027: FROM_2027,
};

/** The regime in force on a date written YYYY-MM-DD. */
export function regimeOn(date: string): Regime {
  return date < REVIEW_DATE ? "2016" : "2027";
}
