import type { Company, SingleFund } from "../../fund/company.ts";
import type { CalibrationRecord } from "../../scenarios/calibration/record.ts";
import type { Parameters, Regime } from "./parameters.ts";

/** Charges that nestcap does not model, and takes as amounts. */
export const INPUT_CHARGES = [
  "counterparty_default",
  "disability",
  "revision",
  "health",
  "non_life",
  "intangibles",
] as const;
export type InputCharge = (typeof INPUT_CHARGES)[number];

export const DEFAULT_CURRENCY = "EUR";

/** What the standard formula needs to know of equity or property, beyond its value. */
export interface Breakdown {
  /** Shares of the market value, by foreign currency. */
  readonly currencies?: Readonly<Record<string, number>>;
  /** Market values by issuer or by building, for concentration. The rest counts as diversified. */
  readonly names?: Readonly<Record<string, number>>;
}

/** Debt of tier 1 is restricted. */
export const DEBT_TIERS = ["1", "2", "3"] as const;
export type DebtTier = (typeof DEBT_TIERS)[number];

/** The company's items. No fund has any of its own. */
export interface OwnFundTerms {
  readonly subordinated_debt?: readonly {
    readonly id?: string;
    readonly tier: DebtTier;
    readonly amount: number;
    readonly nominal?: number;
    readonly coupon?: number;
    readonly maturity_date?: string;
  }[];
  readonly foreseeable_dividends?: number;
  readonly own_shares?: number;
  readonly share_capital?: number;
  /** The most that may be recognised. */
  readonly deferred_tax_asset?: number;
  readonly transitional?: { readonly gap: number; readonly cap?: number };
}

/** An exposure of type 1. */
export interface Counterparty {
  readonly name: string;
  readonly kind: "cash" | "derivative" | "reinsurance";
  readonly credit_step: number | "government" | "unrated" | "unrated_bank";
  readonly solvency_ratio?: number;
  /** For cash, the rest of the fund's if absent. */
  readonly value?: number;
  readonly risk_mitigation?: number;
  readonly collateral?: number;
  readonly margined?: boolean;
}

/** A study's `standard_formula` block. Field names are its keys. */
export interface Assumptions {
  readonly currency?: string;
  /** What the curve's own file does not say. */
  readonly curve?: {
    readonly volatility_adjustment?: number;
    readonly ufr?: number;
    readonly fsp?: number;
    readonly alpha?: number;
    readonly previous_liquid_maturity?: number;
    /** The weights of the last liquid forward rate, by maturity. */
    readonly weights?: Readonly<Record<string, number>>;
  };
  readonly equity?: Breakdown & { readonly type_2_share?: number; readonly symmetric_adjustment?: number };
  readonly property?: Breakdown;
  /** Earned premiums, gross of reinsurance and without unit-linked business. */
  readonly earned_premiums?: { readonly last_year: number; readonly year_before: number };
  readonly unit_linked_expenses?: number;
  /** Tax on future profits that the insurer can show it would recover after the loss (article 207). */
  readonly recoverable_tax?: number;
  /** Of a ring-fenced fund: the own funds that can cover only its own losses. */
  readonly restricted_own_funds?: number;
  readonly own_funds?: OwnFundTerms;
  readonly surplus_funds?: {
    readonly deferred_tax: boolean;
    readonly allotted?: number;
    readonly envelope?: number;
    readonly factor?: number;
  };
  readonly own_volatility_adjustment?: {
    readonly risk_corrected_spread: number;
    readonly country_spread?: number;
    readonly own_spread?: number;
    readonly sensitivity_ratio?: number;
  };
  readonly counterparties?: {
    readonly type_1?: readonly Counterparty[];
    readonly overdue_from_intermediaries?: number;
    readonly policy_receivables?: number;
    readonly other_receivables?: number;
  };
  readonly inputs?: Readonly<Partial<Record<InputCharge, number>>>;
  readonly parameters?: Readonly<Partial<Record<Regime, Partial<Parameters>>>>;
}

/** What a study says of a fund beyond what is projected. */
export interface FundTerms {
  readonly standard_formula?: Assumptions;
  /** In a company: the fund's own funds can cover only its own losses (article 81). */
  readonly ring_fenced?: boolean;
  /** In a company: the fund has no policy, and its `liabilities` are empty. */
  readonly assets_alone?: boolean;
}

/** What the standard formula reads of a study of one fund, or of one fund of a company. */
export type Insurer = SingleFund & FundTerms & Closing;

export type CompanyInsurer = Omit<Company, "funds"> &
  Closing & { readonly funds: Readonly<Record<string, Company["funds"][string] & FundTerms>> };

/** One fund, or a company of several. */
export type Undertaking = Insurer | CompanyInsurer;

type Closing = {
  readonly valuation_date: string;
  readonly curve: { readonly basic_rates?: readonly number[]; readonly ufr?: number };
  readonly calibration?: Pick<CalibrationRecord, "curve">;
  readonly standard_formula?: Assumptions;
};
