// The names that formulas may read, when each is known, and where the kernel leaves its value.

import * as slot from "../kernel/formulas/slots.ts";
import type { RuleName } from "./keys.ts";

/** What a number measures. A `rate` is a yearly rate of interest or return, and a `share` lies between 0 and 1. */
export type Unit = "rate" | "share" | "amount" | "years";

export interface Rule {
  /** Its number in the kernel, which is also its place in the year. */
  readonly step: number;
  readonly unit: Unit;
  /** Given for a rule of model points: the column that holds `standard`. */
  readonly standardColumn?: number;
  /** Whether the kernel holds it within bounds. */
  readonly bounded: boolean;
}

const ofFund = (step: number, unit: Unit, bounded = true): Rule => ({ step, unit, bounded });
const ofPoints = (step: number, unit: Unit, standardColumn: number): Rule => ({
  ...ofFund(step, unit),
  standardColumn,
});

export const RULES: Readonly<Record<RuleName, Rule>> = {
  competitor_rate: ofFund(slot.COMPETITOR_RATE, "rate", false),
  target_rate: ofFund(slot.TARGET_RATE, "rate", false),
  guaranteed_rate: ofPoints(slot.GUARANTEED_RATE, "rate", slot.CONTRACT_RATE),
  lapse_rate: ofPoints(slot.LAPSE_RATE, "share", slot.STANDARD_LAPSE),
  unit_linked_lapse_rate: ofPoints(slot.UNIT_LINKED_LAPSE_RATE, "share", slot.LAPSE_RATE),
  switch_to_unit_linked: ofPoints(slot.SWITCH_TO_UNIT_LINKED, "share", slot.NO_SWITCH),
  switch_to_euro: ofPoints(slot.SWITCH_TO_EURO, "share", slot.NO_SWITCH),
  equity_weight: ofFund(slot.EQUITY_WEIGHT, "share"),
  property_weight: ofFund(slot.PROPERTY_WEIGHT, "share"),
  cash_weight: ofFund(slot.CASH_WEIGHT, "share"),
  realised_gains: ofFund(slot.REALISED_GAINS, "amount"),
  reserve_release: ofFund(slot.RESERVE_RELEASE, "amount"),
  shareholder_support: ofFund(slot.SHAREHOLDER_SUPPORT, "amount"),
};

export interface Input {
  /** The first step that may read it. */
  readonly from: number;
  readonly unit: Unit;
  /** A slot of the frame, a column that the kernel fills for each model point, or a field of the model point. */
  readonly place: { readonly slot: number } | { readonly column: number } | "field";
}

type Inputs = Record<string, Input>;

const fund = (from: number, unit: Unit, slots: Record<string, number>): Inputs =>
  Object.fromEntries(Object.entries(slots).map(([name, slot]) => [name, { from, unit, place: { slot } }]));
const point = (from: number, unit: Unit, column: number): Input => ({ from, unit, place: { column } });
const field = (unit: Unit): Input => ({ from: slot.GUARANTEED_RATE, unit, place: "field" });

export const INPUTS: ReadonlyMap<string, Input> = new Map(
  Object.entries({
    ...fund(slot.MEMORIES, "years", { year: slot.YEAR }),
    ...fund(slot.MEMORIES, "rate", {
      equity_return: slot.EQUITY_RETURN,
      property_return: slot.PROPERTY_RETURN,
      inflation: slot.INFLATION,
      last_competitor_rate: slot.LAST_COMPETITOR_RATE,
      last_target_rate: slot.LAST_TARGET_RATE,
    }),
    ...fund(slot.MEMORIES, "amount", {
      reserve: slot.RESERVE,
      profit_sharing_reserve: slot.PROFIT_SHARING_RESERVE,
      capitalisation_reserve: slot.CAPITALISATION_RESERVE,
    }),
    ...fund(slot.TARGET_RATE, "rate", { competitor_rate: slot.COMPETITOR_RATE }),
    ...fund(slot.GUARANTEED_RATE, "rate", { target_rate: slot.TARGET_RATE }),

    credited_rate: point(slot.GUARANTEED_RATE, "rate", slot.CREDITED_RATE),
    age: field("years"),
    seniority: field("years"),
    loading: field("rate"),
    surrender_penalty: field("share"),
    partial_surrender: field("share"),
    entry_loading: field("share"),
    unit_linked_loading: field("rate"),
    guaranteed_rate: point(slot.LAPSE_RATE, "rate", slot.GUARANTEED_RATE),
    structural_lapse: point(slot.LAPSE_RATE, "share", slot.STRUCTURAL_LAPSE),
    dynamic_lapse: point(slot.LAPSE_RATE, "share", slot.DYNAMIC_LAPSE),
    lapse_rate: point(slot.UNIT_LINKED_LAPSE_RATE, "share", slot.LAPSE_RATE),

    ...fund(slot.EQUITY_WEIGHT, "amount", {
      assets: slot.ASSETS,
      cash: slot.CASH,
      bond_value: slot.BOND_VALUE,
      equity_value: slot.EQUITY_VALUE,
      property_value: slot.PROPERTY_VALUE,
      bond_book_value: slot.BOND_BOOK_VALUE,
      equity_book_value: slot.EQUITY_BOOK_VALUE,
      property_book_value: slot.PROPERTY_BOOK_VALUE,
      cash_book_value: slot.CASH,
    }),
    ...fund(slot.PROPERTY_WEIGHT, "share", { equity_weight: slot.EQUITY_WEIGHT }),
    ...fund(slot.CASH_WEIGHT, "share", { property_weight: slot.PROPERTY_WEIGHT }),
    ...fund(slot.REALISED_GAINS, "share", { cash_weight: slot.CASH_WEIGHT }),
    ...fund(slot.REALISED_GAINS, "amount", {
      target_cost: slot.TARGET_COST,
      staying_reserve: slot.STAYING_RESERVE,
      oldest_vintage: slot.OLDEST_VINTAGE,
      income_before_gains: slot.INCOME_BEFORE_GAINS,
      unrealised_gains: slot.UNREALISED_GAINS,
      gains_needed: slot.GAINS_NEEDED,
    }),
    ...fund(slot.RESERVE_RELEASE, "amount", {
      realised_gains: slot.REALISED_GAINS,
      financial_income: slot.FINANCIAL_INCOME,
      surplus: slot.SURPLUS,
    }),
    ...fund(slot.SHAREHOLDER_SUPPORT, "amount", {
      reserve_release: slot.RESERVE_RELEASE,
      profit: slot.PROFIT,
      shortfall: slot.SHORTFALL,
    }),
  }),
);

export const isOfPoints = ({ place }: Input): boolean => place === "field" || "column" in place;

/** Each function's least and greatest number of arguments, and how it is written. */
export const FUNCTIONS: ReadonlyMap<string, readonly [least: number, most: number, usage: string]> = new Map([
  ["min", [2, Number.POSITIVE_INFINITY, "min(a, b, …)"]],
  ["max", [2, Number.POSITIVE_INFINITY, "max(a, b, …)"]],
  ["clamp", [3, 3, "clamp(x, low, high)"]],
  ["abs", [1, 1, "abs(x)"]],
  ["exp", [1, 1, "exp(x)"]],
  ["ln", [1, 1, "ln(x)"]],
  ["sqrt", [1, 1, "sqrt(x)"]],
  ["if", [3, 3, "if(condition, a, b)"]],
  ["ramp", [3, 3, "ramp(x, from, to)"]],
  ["rate", [1, 1, "rate(10)"]],
  ["last_rate", [1, 1, "last_rate(10)"]],
]);

/** Whether the language has a use for the name, so that a study may not give it another. */
export const isReserved = (name: string): boolean =>
  INPUTS.has(name) ||
  FUNCTIONS.has(name) ||
  Object.hasOwn(RULES, name) ||
  ["standard", "and", "or", "not"].includes(name);
