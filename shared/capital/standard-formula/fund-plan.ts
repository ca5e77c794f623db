// What the standard formula asks of one fund before it is valued, and takes from it afterwards.

import { marketValues } from "../../fund/market-value.ts";
import { cellOf } from "../../fund/policies/columns.ts";
import { policiesIn } from "../../fund/policies/policies.ts";
import { roundingError, taxedEquity, total, unitLinkedReserves } from "../../fund/portfolio.ts";
import { type BalanceSheet, balanceSheet } from "../balance-sheet.ts";
import { judged, materialLeak } from "../checks.ts";
import type { Variant } from "../variant.ts";
import { currencyShocks, equityShocks, propertyShocks, spreadShocks } from "./asset-shocks.ts";
import type { Insurer } from "./assumptions.ts";
import { type BondExposure, bondExposures } from "./bond-exposures.ts";
import type { EulerShare } from "./company-figures.ts";
import { concentrationShocks } from "./concentration.ts";
import { counterpartyShocks } from "./counterparty.ts";
import type { Figures, Jackknife, Mean, Plan, RegimeFigures, Volumes } from "./figures.ts";
import { type ByPolicy, lifeShocks } from "./life-shocks.ts";
import type { Regime } from "./parameters.ts";
import { basicRates, rateShocks } from "./rate-shocks.ts";
import { runOff } from "./risk-margin.ts";
import { Rules } from "./rules.ts";
import { surplusFunds } from "./surplus-funds.ts";
import type { Valuations } from "./valuations.ts";

/** A regime's figures on one average of the replicates. */
export interface Averaged {
  readonly figures: Figures;
  /** Of a company: each fund's figures alone, and its Euler shares of the company's. They are worked out when asked for. */
  funds?(): { readonly alone: Figures; readonly share: EulerShare }[];
}

export interface StandardFormula {
  /** Today's balance sheet. Its leakage check is the worst of all the valuations. */
  readonly balance: BalanceSheet;
  /** Of a company: each fund's. */
  readonly fundBalances?: Readonly<Record<string, BalanceSheet>>;
  /** Each regime's figures, in the order asked for. */
  readonly regimes: readonly RegimeFigures[];
  readonly jackknife: readonly Jackknife[];
  readonly averagedBy: readonly ((average: Mean) => Averaged)[];
  readonly warnings: readonly string[];
}

/** Article 184 leaves out unit-linked assets, and the cash and hedges that counterparty default covers. */
function concentrationBase(insurer: Insurer): number {
  const held = marketValues(insurer, insurer, { value: 0, variance: 0, freedom: 1 });
  return held.bonds + held.equity + held.property;
}

export function plan(insurer: Insurer, regime: Regime, central: ByPolicy): Plan {
  const rules = new Rules(regime, insurer.valuation_date, insurer.standard_formula);
  const bonds = bondExposures(insurer);
  const shocks = [
    ...rateShocks(insurer, rules),
    ...equityShocks(insurer, rules),
    ...propertyShocks(insurer, rules),
    ...spreadShocks(insurer, bonds, rules),
    ...concentrationShocks(insurer, bonds, concentrationBase(insurer), rules),
    ...currencyShocks(insurer, bonds, rules),
    ...counterpartyShocks(insurer, rules),
    ...lifeShocks(insurer, central, rules),
  ];
  return { rules, shocks, euroFund: unitLinkedReserves(insurer) > 0 ? { unitLinked: 0 } : undefined };
}

/** A fund's plan once its concentration and its counterparties are measured over all of `funds`, of which it is one. */
export function withPeers(alone: Plan, insurer: Insurer, funds: readonly Insurer[]): Plan {
  const peers = funds
    .filter((fund) => fund !== insurer)
    .map((fund) => ({ bonds: exposuresOf(fund), assumptions: fund.standard_formula ?? {} }));
  if (peers.length === 0) return alone;
  const pooled = concentrationShocks(
    insurer,
    exposuresOf(insurer),
    total(funds, concentrationBase),
    alone.rules,
    peers,
  );
  const others = alone.shocks.filter(({ risk }) => !/^(?:concentration|counterparty)/.test(risk));
  return { ...alone, shocks: [...others, ...pooled, ...counterpartyShocks(insurer, alone.rules, funds)] };
}

const EXPOSURES = new WeakMap<Insurer, BondExposure[]>();

/** Each fund of a company asks for every other's. */
function exposuresOf(fund: Insurer): BondExposure[] {
  const known = EXPOSURES.get(fund) ?? bondExposures(fund);
  EXPOSURES.set(fund, known);
  return known;
}

export const variantsOf = (plans: readonly Plan[]): Variant[] =>
  plans.flatMap(({ shocks, euroFund }) => [...shocks.map((shock) => shock.variant), ...(euroFund ? [euroFund] : [])]);

/** Today's balance sheet, with the worst leakage and book gap of all the valuations. */
export function balanceOf(insurer: Insurer, valued: Valuations, variants: readonly Variant[]): BalanceSheet {
  const { totals } = valued.base;
  const bookGap = Math.max(totals.bookGap, ...variants.map((variant) => valued.of(variant).totals.bookGap));
  const balance = balanceSheet(insurer, totals, bookGap);
  const leakage = judged({ ...valued.leakage, conclusive_limit: materialLeak(balance) });
  return { ...balance, checks: balance.checks.map((check) => (check.name === "leakage" ? leakage : check)) };
}

export function volumes(insurer: Insurer, central: ByPolicy, balance: BalanceSheet, rules: Rules): Volumes {
  const { years = [] } = balance;
  const surplus = surplusFunds(insurer, balance, rules);
  const [policies, { unit_linked }] = [policiesIn(insurer.liabilities), insurer.liabilities];
  const [euros, units] = [policies.numbers("reserve"), policies.numbers("unit_linked_reserve")];
  // Article 251: what a death would pay today, over the policies' best estimate.
  const [floors, ages, ends] = ["death_floor", "age", "death_floor_age"].map(policies.numbers);
  const floorOf = (i: number) =>
    (floors && ages && !(ends && cellOf(ages, i) >= cellOf(ends, i)) && cellOf(floors, i)) || 0;
  let capitalAtRisk = 0;
  for (let i = 0; euros && i < policies.rows; i++)
    capitalAtRisk += Math.max(
      cellOf(euros, i) + Math.max((units && cellOf(units, i)) || 0, floorOf(i)) - central.model_points[i],
      0,
    );
  return {
    taxBase: taxedEquity(insurer) + (rules.assumptions.surplus_funds?.deferred_tax ? 0 : surplus),
    surplusFunds: surplus,
    taxRate: insurer.tax.corporate_rate,
    capitalAtRisk,
    unitLinkedExpenses:
      rules.assumptions.unit_linked_expenses ?? (unit_linked?.expense_rate ?? 0) * unitLinkedReserves(insurer),
    runOff: runOff(
      years.map((year) => year.liability_present_value),
      insurer.curve.rates,
      rules,
    ),
    basicRates: basicRates(insurer, rules),
    rounding: roundingError(insurer),
  };
}

/** What the user must know before filing these figures. */
export function caveats(
  { regime, parameters, counterparty, mcr, mcr_parts, own_fund_items, risk_margin }: RegimeFigures,
  { assumptions, warnings }: Rules,
): string[] {
  const unchecked = parameters.filter(({ status }) => status === "unchecked").map(({ name }) => name);
  const listed = unchecked.length > 4 ? `${unchecked.length} of those that the result lists` : unchecked.join(", ");
  const floorIsDefault = parameters.some(({ name, status }) => name === "mcr_floor" && status !== "study");
  return [
    ...warnings,
    !counterparty &&
      assumptions.inputs?.counterparty_default === undefined &&
      "Counterparty default is not modelled, and counts as 0. Give standard_formula.counterparties, or standard_formula.inputs.counterparty_default.",
    !assumptions.earned_premiums &&
      "Operational risk rests on provisions alone. Give standard_formula.earned_premiums.",
    own_fund_items.transitional > risk_margin &&
      "The transitional exceeds the risk margin, and the excess lowers the provisions on which operational risk and the MCR rest. That rule was not checked against EIOPA's guidelines.",
    floorIsDefault &&
      mcr === mcr_parts.absolute_floor &&
      `The MCR is its absolute floor, ${mcr} euros. If the study is in another unit, give standard_formula.parameters.${regime}.mcr_floor.`,
    unchecked.length > 0 &&
      `The ${regime} figures rest on parameters that were not checked against the legal text: ${listed}.`,
  ].filter((caveat) => caveat !== false);
}
