// The one declaration of a policy's fields. Its type, its table's columns and its snapshot schema all follow from it.

/** What a field holds. The study gives each kind its unit and range. */
export type FieldKind =
  | "text"
  | "count"
  | "age"
  | "amount"
  | "rate"
  | "charge"
  | "fee"
  | "share"
  | "term"
  | "term-or-zero"
  | "withdrawal-rate";

interface PolicyField {
  readonly kind: FieldKind;
  readonly required?: true;
  /** The field is a rate or an amount for a year. */
  readonly yearly?: true;
  /** The field is in whole years, and a column in months is rounded in this way. */
  readonly years?: "completed" | "nearest";
  /** A value other than 0 makes the policy a contract, which the kernel projects at greater cost than a plain one. */
  readonly contract?: true;
}

/** In the order of a snapshot's keys. */
export type PolicyFields = Readonly<Record<string, PolicyField>>;

type ValueOf<Field> = Field extends { kind: "text" } ? string : number;

/** A row that holds these fields. */
export type RowOf<F extends PolicyFields> = {
  readonly [K in keyof F as F[K] extends { required: true } ? K : never]: ValueOf<F[K]>;
} & { readonly [K in keyof F as F[K] extends { required: true } ? never : K]?: ValueOf<F[K]> };

const LIVES = {
  id: { kind: "text", required: true },
  policies: { kind: "count", required: true },
  age: { kind: "age", required: true, years: "completed" },
} as const;

const LABELS = {
  /** Its name in `products`, and in a lapse table by product. */
  product: { kind: "text" },
  /** Its cell in the column that `value --by` names. */
  group: { kind: "text" },
} as const;

export const MODEL_POINT_FIELDS = {
  ...LIVES,
  /** Whole years since the policies were written. */
  seniority: { kind: "age", required: true, years: "completed" },
  reserve: { kind: "amount", required: true },
  /** The guaranteed rate, net of loading. */
  guaranteed_rate: { kind: "rate", required: true, yearly: true },
  loading: { kind: "charge", required: true, yearly: true },
  last_credited_rate: { kind: "rate", required: true, yearly: true },
  /** The row's own table, by its name in `mortality_tables`. */
  mortality: { kind: "text" },
  /** The row's own share of financial income, no lower than the fund's. */
  financial_share: { kind: "share" },
  /** Whole years, from 1, until the policies mature. */
  maturity: { kind: "term", years: "nearest" },
  /** The share of a surrender, full or partial, that the insurer keeps. */
  surrender_penalty: { kind: "fee", contract: true },
  /** The share of reserves withdrawn each year from policies that stay. */
  partial_surrender: { kind: "withdrawal-rate", yearly: true, contract: true },
  /** The premium paid at each year's end if all of today's policies are still in force. */
  premium: { kind: "amount", yearly: true, contract: true },
  /** Years for which the premium is paid: for ever if absent. */
  premium_term: { kind: "term-or-zero", years: "nearest" },
  /** The share of a premium that the insurer keeps. */
  entry_loading: { kind: "fee" },
  /** The same policies' unit-linked reserve. */
  unit_linked_reserve: { kind: "amount", contract: true },
  /** The share of the unit-linked reserve that the insurer takes each year. */
  unit_linked_loading: { kind: "charge", yearly: true },
  /** The least that the unit-linked reserve pays if all of today's policies end by death. */
  death_floor: { kind: "amount", contract: true },
  /** The age at which that cover ends: never if absent. */
  death_floor_age: { kind: "age", years: "completed" },
  ...LABELS,
} as const satisfies PolicyFields;

export const ANNUITY_FIELDS = {
  ...LIVES,
  /** The yearly payment to all the policies together. Profit sharing raises it. */
  amount: { kind: "amount", required: true, yearly: true },
  technical_rate: { kind: "rate", required: true, yearly: true },
  mortality: { kind: "text" },
  /** The share of the payment that goes on to a surviving spouse. */
  reversion: { kind: "share" },
  spouse_age: { kind: "age", years: "completed" },
  spouse_mortality: { kind: "text" },
  ...LABELS,
} as const satisfies PolicyFields;
