// What each warning bears on. Every amount is a figure of the result, of its snapshot or of the warning itself.

import type { BalanceSheet } from "../capital/balance-sheet.ts";
import type { Figure } from "../capital/figure.ts";
import type { Risk, Risks } from "../capital/solvency/risks.ts";
import { type BondExposure, bondExposures } from "../capital/standard-formula/bond-exposures.ts";
import { lacksIssuer } from "../capital/standard-formula/concentration.ts";
import type { RegimeFigures } from "../capital/standard-formula/figures.ts";
import { fundNames, fundsOf } from "../fund/company.ts";
import { total } from "../fund/portfolio.ts";
import type { FundSnapshot, Snapshot } from "../study/common/snapshot.ts";
import type { WarningEffect } from "./result.ts";
import type { Topic } from "./wording/topics.ts";

/** The keys that are read, of whichever command's result. */
interface Figures extends Partial<BalanceSheet>, Partial<Omit<RegimeFigures, "scr" | "funds">> {
  readonly scr?: number | Partial<Figure>;
  readonly risks?: Risks;
  readonly comparison?: { readonly nested: Figures };
  readonly funds?: Readonly<Record<string, Figures>>;
  /** Of a plan: today's figures. */
  readonly opening?: Figures;
}

/** The company, or the one fund that a warning names. */
interface Scope {
  readonly figures: Figures;
  funds(): readonly FundSnapshot[];
  /** The amount that the warning's pattern captures. */
  readonly quoted: number;
}

type Amount = (scope: Scope) => number | undefined;

const nested = ({ figures }: Scope): Figures => figures.comparison?.nested ?? figures;
const scrOf = ({ scr }: Figures) => (typeof scr === "number" ? scr : scr?.value);
const quoted: Amount = (scope) => scope.quoted;
const exposure =
  (list: keyof Risks, name: Risk["name"]): Amount =>
  (scope) =>
    nested(scope).risks?.[list].find((risk) => risk.name === name)?.exposure;
const bonds =
  (chosen: (bond: BondExposure) => boolean): Amount =>
  ({ funds }) =>
    total(funds().flatMap(bondExposures).filter(chosen), ({ value }) => value);
const cashAndHedges: Amount = ({ figures: { assets_by_class: held } }) =>
  held && Math.max(held.cash, 0) + held.caps + Math.max(held.swaps ?? 0, 0) + (held.puts ?? 0);

/** A test checks that each pattern matches a warning of the source. */
export const BEARINGS: readonly (readonly [pattern: RegExp, topic: Topic, amount: Amount])[] = [
  [/The nested SCR has no spread/, "spread", exposure("left_out", "spread")],
  [/The nested SCR has no currency/, "currency", exposure("left_out", "currency")],
  [/leave out the default of a single large name/, "large_names", exposure("left_out", "concentration")],
  [/Credit is correlated with no other risk/, "independent_credit", exposure("covered", "spread")],
  [
    /carry no spread or concentration/,
    "uncharged_bonds",
    bonds((one) => (one.step ?? one.spread_stress) === undefined),
  ],
  [/with no issuer carry no concentration/, "unnamed_bonds", bonds(lacksIssuer)],
  [/Cash of ([\d,.]+) is at no bank/, "cash", quoted],
  [/Counterparty default is not modelled/, "cash_and_hedges", cashAndHedges],
  [/Its cash and hedges bear no default/, "cash_and_hedges", cashAndHedges],
  [/with no symmetric adjustment/, "equity", ({ figures }) => figures.assets_by_class?.equity],
  [/Assets worth ([\d,.]+) could not be placed/, "unplaced", quoted],
  [/(\d[\d,.]*) is not placed, and is held/, "unplaced", quoted],
  [/dynamic lapse to ([\d,.]+) of unit-linked/, "unit_linked", quoted],
  [/provisions exceed the assets by ([\d,.]+)\./, "book_deficit", quoted],
  [/taken to hold no volatility adjustment/, "interest", ({ figures }) => figures.charges?.interest.net],
  [/Operational risk rests on provisions alone/, "operational", ({ figures }) => figures.operational],
  [/risk margin holds today's SCR/, "risk_margin", ({ figures }) => figures.risk_margin],
  [
    /[sS]urplus funds (follow|are valued|would)/,
    "surplus_funds",
    ({ figures }) => figures.own_fund_items?.surplus_funds,
  ],
  [/The transitional exceeds/, "transitional", ({ figures }) => figures.own_fund_items?.transitional],
  [/The MCR is its absolute floor, ([\d.]+)/, "mcr", quoted],
  [/so the SCR could jump|stopped at max_paths before the SCR/, "scr", ({ figures }) => scrOf(figures)],
  [
    /interval is wider than asked|to bound a 0\.5% quantile|quantile sits|proxy misses/,
    "scr",
    (at) => scrOf(nested(at)),
  ],
  [/The fit is poor/, "time_value", ({ figures }) => figures.tvog?.value],
  [/it would miss a leak of ([\d,.]+),/, "leak", quoted],
];

export const UNRELIABLE = /Do not file them\.|is too noisy to use|(?:test is|tests are) inconclusive/;

/** Of another date or another case than the result's own figures. */
const ELSEWHERE = /At the opening: |, year \d+: |^With |^[\w.[\]]+ [+=-][^:]*: /;
const OF_FUND = /(?:For the fund|The fund) ("(?:[^"\\]|\\.)*")(?:, alone)?: /;

function bearingOf(
  text: string,
  result: Figures,
  snapshotOf: () => Snapshot | undefined,
): Pick<WarningEffect, "topic" | "amount"> {
  const name: string | undefined = JSON.parse(OF_FUND.exec(text)?.[1] ?? "null") ?? undefined;
  const whole = result.opening ?? result;
  const own = !ELSEWHERE.test(text);
  const figures = (own && (name === undefined ? { ...whole, risks: result.risks } : whole.funds?.[name])) || {};
  const funds = () => {
    const snapshot = own && snapshotOf();
    return snapshot ? fundsOf(snapshot).filter((_, k) => name === undefined || fundNames(snapshot)[k] === name) : [];
  };
  for (const [pattern, topic, amountOf] of BEARINGS) {
    const found = pattern.exec(text);
    const amount = found && amountOf({ figures, funds, quoted: Number(found[1]?.replaceAll(",", "")) });
    if (amount && amount > 0) return { topic, amount };
  }
  return {};
}

/** First those that put the figures in doubt, then by the amount that they bear on, then as they were given. */
export function warningEffects(
  result: { readonly warnings: readonly string[] },
  snapshotOf: () => Snapshot | undefined,
): WarningEffect[] {
  return result.warnings
    .map((text, warning) => ({
      warning,
      ...(UNRELIABLE.test(text) && { unreliable: true as const }),
      ...bearingOf(text, result as Figures, snapshotOf),
    }))
    .sort((a, b) => Number(b.unreliable ?? 0) - Number(a.unreliable ?? 0) || (b.amount ?? 0) - (a.amount ?? 0));
}
