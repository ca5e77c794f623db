// What is valued: an economy and a list of funds. The funds meet the same scenarios; each shares profit and pays tax alone.

import type { Economy } from "../scenarios/parameters.ts";
import type { Fund } from "./fund.ts";

/** One fund in its economy: the flat form that a study of one fund keeps. */
export type SingleFund = Economy & Fund;

/** Funds by name, beside the economy and the tax rules that they share. */
export interface Company extends Economy, Pick<Fund, "tax"> {
  readonly funds: Readonly<Record<string, Omit<Fund, "tax">>>;
}

export type Subject = SingleFund | Company;

/** Sorted, so that no sum depends on the order of a snapshot's keys. The flat form has no names. */
export const fundNames = (subject: Subject): string[] => ("funds" in subject ? Object.keys(subject.funds).sort() : []);

/** Each fund as a study of its own, in the order of `fundNames`. */
export function fundsOf(subject: Subject): SingleFund[] {
  if (!("funds" in subject)) return [subject];
  const { funds, ...shared } = subject;
  const names = fundNames(subject);
  if (names.length === 0) throw new RangeError("A company needs at least one fund.");
  return names.map((name) => ({ ...shared, ...funds[name] }));
}
