// What is valued: an economy and a list of funds. The funds meet the same scenarios; each shares profit and pays tax alone.

import type { Economy } from "../scenarios/parameters.ts";
import type { Fund } from "./fund.ts";
import type { Detail } from "./pools/level.ts";

/** One fund in its economy: the flat form that a study of one fund keeps. */
export type SingleFund = Economy & Fund & Detail;

/** Funds by name, beside the economy and the tax rules that they share. */
export interface Company extends Economy, Detail, Pick<Fund, "tax"> {
  readonly funds: Readonly<Record<string, Omit<Fund, "tax">>>;
}

export type Subject = SingleFund | Company;

/** One of a subject's funds, with all that the subject says beside its funds. */
export type FundOf<Whole> = Whole extends { readonly funds: Readonly<Record<string, infer Own>> }
  ? Omit<Whole, "funds"> & Own
  : Whole;

/** Sorted, so that no sum depends on the order of a snapshot's keys. The flat form has no names. */
export const fundNames = (subject: Subject): string[] => ("funds" in subject ? Object.keys(subject.funds).sort() : []);

interface FormulaKeys {
  readonly standard_formula?: {
    readonly equity?: object;
    readonly own_funds?: object;
    readonly inputs?: object;
    readonly recoverable_tax?: number;
  };
}

/** A fund's keys beside its company's. The company's own amounts stay out, so that no sum over funds repeats them. */
export function inCompany<Shared extends object, Own extends object>(shared: Shared, own: Own): Shared & Own {
  const [{ tax: rates }, { tax: losses }]: { tax?: object }[] = [shared, own];
  const keys = { ...shared, ...own, ...(losses && { tax: { ...rates, ...losses } }) };
  const [common, given] = [(shared as FormulaKeys).standard_formula, (own as FormulaKeys).standard_formula];
  if (!common) return keys;
  const { inputs: _inputs, recoverable_tax: _tax, own_funds: _items, ...rules } = common;
  const equity = common.equity && { equity: { ...common.equity, ...given?.equity } };
  return { ...keys, standard_formula: { ...rules, ...given, ...equity } };
}

/** Each fund as a study of its own, in the order of `fundNames`. */
export function fundsOf<Whole extends Subject>(whole: Whole): (FundOf<Whole> & SingleFund)[];
export function fundsOf(subject: Subject): SingleFund[] {
  if (!("funds" in subject)) return [subject];
  const { funds, ...shared } = subject;
  const names = fundNames(subject);
  if (names.length === 0) throw new RangeError("A company needs at least one fund.");
  return names.map((name) => inCompany(shared, funds[name]));
}

/** A result's `funds` key: something of each fund, under its name. The flat form has no such key. */
export function byFund<Whole extends Subject, T>(
  subject: Whole,
  of: (fund: FundOf<Whole> & SingleFund, k: number, name: string) => T,
): { readonly funds?: Record<string, T> } {
  const names = fundNames(subject);
  if (names.length === 0) return {};
  return { funds: Object.fromEntries(fundsOf(subject).map((fund, k) => [names[k], of(fund, k, names[k])])) };
}
