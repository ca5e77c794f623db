import { AGE, AMOUNT, CHARGE, HEADCOUNT, MATURITY, plain, RATE, TERM, ZERO_RATE } from "../quantities.ts";
import type { Columns } from "./table.ts";

export const BONDS = {
  id: "id",
  nominal: AMOUNT,
  coupon: RATE,
  term: TERM,
  book_value: AMOUNT,
  rating: { optional: "text" },
  market_value: { optional: AMOUNT },
} as const satisfies Columns;

export const LINKERS = {
  id: "id",
  nominal: AMOUNT,
  coupon: RATE,
  term: TERM,
  book_value: AMOUNT,
  index_ratio: plain([0.1, 20]),
} as const satisfies Columns;

export const MODEL_POINTS = {
  id: "id",
  policies: HEADCOUNT,
  age: AGE,
  seniority: AGE,
  reserve: AMOUNT,
  guaranteed_rate: RATE,
  loading: CHARGE,
  last_credited_rate: RATE,
} as const satisfies Columns;

export const MORTALITY = { age: AGE, lx: HEADCOUNT } as const satisfies Columns;

export const CURVE = { maturity: MATURITY, rate: ZERO_RATE } as const satisfies Columns;
