// The words that the renderers and many views need.

import type { ScrBasis } from "../../capital/sensitivity/figures.ts";
import {
  amount,
  chance,
  fixed,
  labelOf,
  longDate,
  parameter,
  percent,
  points,
  rounded,
  spoken,
  unitOf,
} from "./english.ts";
import type { Translated } from "./language.ts";

/** One fund has two solvency ratios, which may be far apart. Wherever one is shown, it takes its name from here. */
const ratioNames: Record<ScrBasis, string> = {
  nested: "Market-risk solvency ratio",
  "standard-formula": "Standard-formula ratio",
};

const ratioMeanings: Record<ScrBasis, string> = {
  nested: "own funds before the risk margin, over an SCR for market risk only",
  "standard-formula": "eligible own funds, after the risk margin, over the standard formula's SCR",
};

const en = {
  numbers: { amount, chance, fixed, parameter, percent, rounded, spoken, unitOf },
  label: labelOf,
  none: "none",
  yes: "yes",
  no: "no",
  year: "Year",
  total: "Total",
  amount: "Amount",
  standardError: "Standard error",
  ownFunds: "Own funds",
  eligibleOwnFunds: "Eligible own funds",
  bestEstimate: "Best estimate",
  valueInForce: "Value in force",
  timeValue: "Time value of guarantees",
  scr: "SCR",
  verdicts: { passed: "Passed", inconclusive: "Inconclusive", failed: "Failed" },
  ratioNames,
  ratioMeanings,
  ratioDefined: (basis: ScrBasis) => `The ${ratioNames[basis].toLowerCase()} is ${ratioMeanings[basis]}.`,
  noRatio: "The SCR is not positive",
  errorOfAmount: (error: number) => `Standard error ${amount(error)}`,
  errorOfRatio: (error: number) => `Standard error ${points(error)}`,

  longDate,
  named: (name: string, date: string) => `${name}, at ${date}`,
  dated: (date: string) => `At ${longDate(date)}. Amounts are in the study’s currency and unit.`,
  contents: "Contents",
  summary: "Summary",
  table: "Table",
  undrawn: (error: string) => `This part could not be drawn (${error}). The stored result is whole.`,
  against: (y: string, x: string) => `${y}, against: ${x}`,
  inUnits: (label: string, word: string) => `${label}, ${word}s`,
  inBasisPoints: (label: string) => `${label}, bp`,
  logScale: (label: string) => `${label}, log scale`,
  shortUnits: ["k", "m", "bn"],
};

export const COMMON: Translated<typeof en> = { en };
