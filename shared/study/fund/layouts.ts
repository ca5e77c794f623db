// The tables of a fund. Each has the fields of the snapshot, and those from which they can be worked out.

import type { Fields, Layout } from "../../io/tables/mapping/layout.ts";
import { agencyStep } from "../common/agency-ratings.ts";
import * as q from "../common/quantities.ts";
import { decodeSex } from "../mortality/sexes.ts";

/** No term is longer, in years. */
export const [, LONGEST_TERM] = q.TERM.allowed;
const YEAR = q.whole([1850, 2200]);
const SEX = { words: ["male", "female"], decode: decodeSex } as const;
/** Penalties and entry loadings. */
const FEE = q.decimal([0, 0.45], [0, 0.1]);

const DATED = { valuation_date: "date" } as const;
const LIFE = { sex: SEX, birth_date: "date", birth_year: YEAR } as const;
const BORN = { age: ["birth_date", "birth_year"] };

const layout = <const F extends Fields>(table: Layout<F>) => table;

export const BOND = {
  id: "text",
  nominal: q.AMOUNT,
  coupon: q.RATE,
  term: q.plain([-LONGEST_TERM, LONGEST_TERM]),
  frequency: q.whole([0, 12]),
  book_value: q.AMOUNT,
  market_value: q.AMOUNT,
  rating: "text",
  credit_step: { words: ["government", "unrated"], or: q.whole([0, 6]), decode: agencyStep },
  issuer: "text",
  currency: "text",
} as const;

export const BONDS = layout({
  fields: { ...BOND, maturity_date: "date", accrued_interest: q.SIGNED_AMOUNT, ...DATED },
  required: ["id", "nominal", "coupon", "term", "book_value"],
  instead: { term: ["maturity_date"] },
  priced: ["book_value", "market_value", "accrued_interest"],
  years: { term: "exact" },
  yearly: ["coupon"],
});

export const LINKER = {
  id: "text",
  nominal: q.AMOUNT,
  coupon: q.RATE,
  term: q.TERM,
  book_value: q.AMOUNT,
  index_ratio: q.plain([0.1, 20]),
} as const;

export const LINKERS = layout({
  fields: { ...LINKER, market_value: q.AMOUNT, maturity_date: "date", ...DATED },
  required: Object.keys(LINKER),
  instead: { term: ["maturity_date"] },
  // A linker is quoted before indexing, so its price times its nominal is not its market value.
  priced: ["book_value"],
  years: { term: "nearest" },
  yearly: ["coupon"],
});

export const HOLDINGS = layout({
  fields: {
    id: "text",
    market_value: q.AMOUNT,
    book_value: q.AMOUNT,
    income_yield: q.YIELD,
    impairment: q.AMOUNT,
    years_held: q.plain([0, 500]),
    purchase_date: "date",
    ...DATED,
  },
  required: ["market_value", "book_value"],
  instead: { years_held: ["purchase_date"] },
  years: { years_held: "exact" },
  yearly: ["income_yield"],
});

export const MODEL_POINT = {
  id: "text",
  policies: q.HEADCOUNT,
  age: q.AGE,
  seniority: q.AGE,
  reserve: q.AMOUNT,
  guaranteed_rate: q.RATE,
  loading: q.CHARGE,
  last_credited_rate: q.RATE,
  mortality: "text",
  financial_share: q.SHARE,
  maturity: q.TERM,
  surrender_penalty: FEE,
  partial_surrender: q.decimal([0, 1], [0, 0.25]),
  premium: q.AMOUNT,
  premium_term: q.whole([0, 150]),
  entry_loading: FEE,
  unit_linked_reserve: q.AMOUNT,
  unit_linked_loading: q.CHARGE,
} as const;

export const MODEL_POINTS = layout({
  fields: {
    ...MODEL_POINT,
    ...LIFE,
    issue_date: "date",
    maturity_date: "date",
    guarantee_basis: { words: ["net", "gross"] },
    ...DATED,
  },
  required: ["id", "policies", "age", "seniority", "reserve", "guaranteed_rate", "loading", "last_credited_rate"],
  instead: { ...BORN, seniority: ["issue_date"], maturity: ["maturity_date"] },
  years: { age: "completed", seniority: "completed", maturity: "nearest", premium_term: "nearest" },
  yearly: ["guaranteed_rate", "loading", "last_credited_rate", "partial_surrender", "premium", "unit_linked_loading"],
});

export const ANNUITY = {
  id: "text",
  policies: q.HEADCOUNT,
  age: q.AGE,
  amount: q.AMOUNT,
  technical_rate: q.RATE,
  mortality: "text",
} as const;

export const ANNUITIES = layout({
  fields: { ...ANNUITY, ...LIFE, ...DATED },
  required: ["id", "policies", "age", "amount", "technical_rate"],
  instead: BORN,
  years: { age: "completed" },
  yearly: ["amount", "technical_rate"],
});

export const LAPSES = layout({
  fields: { seniority: q.AGE, policy_year: q.whole([1, 201]), rate: q.SHARE },
  required: ["seniority", "rate"],
  instead: { seniority: ["policy_year"] },
  years: { seniority: "only", policy_year: "only" },
  yearly: ["rate"],
  openEnded: ["seniority", "policy_year"],
});

export const MORTALITY = layout({
  fields: { age: q.AGE, lx: q.HEADCOUNT, qx: q.SHARE, sex: SEX, birth_year: YEAR },
  required: ["age", "lx"],
  instead: { lx: ["qx"] },
  years: { age: "only" },
  yearly: ["qx"],
  openEnded: ["age"],
});
