// A dividend and capital policy that reacts to the solvency ratio. Cash changes the SCR, the tax and the policyholders'
// share too, so each amount is found by valuing the year's end again, on the same random numbers.

import { fundNames, fundsOf } from "../../fund/company.ts";
import { shareholderCapital, total } from "../../fund/portfolio.ts";
import type { Method } from "../method.ts";
import { difference, exact, figureOf, type PairedEstimate, weighted } from "../paired-estimate.ts";
import type { PolicyYear } from "./figures.ts";
import { type Cover, type Planned, type PlanSettings, type Position, shortfalls } from "./position.ts";
import { capitalFund, type PlanYear, type Rolled, roll } from "./roll.ts";

/** A search ends over its level, and within this much of the SCR or this share of the ratio's error, whichever is more. */
const WINDOW = { ofScr: 4e-4, ofError: { formula: 0.1, nested: 0.5 } };
const MOST_STEPS = 8;
/** What a unit of cash is first taken to add to the margin over a level. */
const USUAL_SLOPE = 0.8;

/** A year's end, and the decisions that led to it. */
export interface Decided extends Position {
  readonly year: PlanYear;
  readonly rolled: Rolled<Planned>;
  readonly policy?: PolicyYear;
  /** By how much own funds exceed `inject_under` times the SCR, with no dividend and before any injection. */
  readonly overTrigger?: number;
  /** The error that the amounts of earlier years bring to own funds. */
  readonly inherited: number;
}

/** The year's end with `cash` more than planned left in the company. */
interface Trial extends Position, Pick<Decided, "year" | "rolled"> {
  readonly cash: number;
  readonly cover: Cover;
}

/** Nothing is sold or borrowed to pay an excess, and it comes out of book equity other than share capital and debt. */
function distributable(study: Planned): number {
  const funds = fundsOf(study);
  const payer = funds[Math.max(fundNames(study).indexOf(capitalFund(study) ?? ""), 0)];
  const { share_capital = 0, subordinated_debt = [] } = study.standard_formula?.own_funds ?? {};
  const locked = share_capital + total(subordinated_debt, ({ amount, nominal = amount }) => nominal);
  return Math.max(Math.min(payer.assets.cash, shareholderCapital(payer), total(funds, shareholderCapital) - locked), 0);
}

/** Takes a study through its years, one after another, under its policy if it has one. */
export class Board {
  study: Planned;
  readonly years: PlanYear[] = [];
  private readonly value: (study: Planned, years: readonly PlanYear[]) => Method<Position>;
  private readonly isNested: boolean;
  private slope = USUAL_SLOPE;
  /** The error of all the cash that the policy has moved so far. */
  private moved = exact(0);

  /** `value` is given each year's end that is tried, and the years that lead to it. */
  constructor(opening: Planned, { scr }: Pick<PlanSettings, "scr">, value: Board["value"]) {
    this.study = opening;
    this.value = value;
    this.isNested = scr === "nested";
  }

  *decide(planned: PlanYear): Method<Decided> {
    const decided = yield* this.yearEnd(planned);
    this.study = decided.rolled.study;
    this.years.push(decided.year);
    return decided;
  }

  /** A year that is not valued, and so is as planned. */
  pass(planned: PlanYear): void {
    this.study = roll(this.study, planned).study;
    this.years.push(planned);
  }

  private *yearEnd(planned: PlanYear): Method<Decided> {
    const policy = this.study.plan?.capital_policy;
    const rolled = roll(this.study, planned);
    const position = yield* this.value(rolled.study, [...this.years, planned]);
    const inherited = this.slope * figureOf(this.moved).standard_error;
    if (!policy || !position.cover) return { ...position, year: planned, rolled, inherited };

    const { inject_under, inject_to = inject_under, withhold_under = inject_to, pay_out_over } = policy;
    const { payout = 1, capital = 0 } = planned;
    const dividend = total(rolled.funds, ({ net_result }) => payout * Math.max(net_result, 0)) + Math.max(-capital, 0);
    const yearWith = (cash: number): PlanYear => ({
      ...planned,
      ...(cash < 0 && { paid_out: -cash }),
      ...(cash > 0 && dividend > 0 && { withheld: Math.min(cash / dividend, 1) }),
      ...(cash > dividend && { injected: cash - dividend }),
    });
    const lacks = ({ cover }: Trial, level: number) => shortfalls(cover, level).worst.value;
    const first: Trial = { ...position, cover: position.cover, year: planned, rolled, cash: 0 };
    const amounts = { withheld: exact(0), paid_out: exact(0), injected: exact(0) };
    let trial = first;

    if (pay_out_over !== undefined && lacks(first, pay_out_over) < 0) {
      const found = yield* this.reach(pay_out_over, first, -distributable(rolled.study), yearWith);
      [trial, amounts.paid_out] = [found.trial, weighted([-1, found.amount])];
    } else if (withhold_under !== undefined && lacks(first, withhold_under) > 0) {
      ({ trial, amount: amounts.withheld } = yield* this.reach(withhold_under, first, dividend, yearWith));
    }
    const overTrigger =
      inject_under === undefined ? undefined : this.slope * (dividend - trial.cash) - lacks(trial, inject_under);
    if (inject_to !== undefined && trial.cash === dividend && (overTrigger ?? 0) < 0) {
      const most = dividend + (policy.inject_at_most ?? Number.POSITIVE_INFINITY);
      ({ trial, amount: amounts.injected } = yield* this.reach(inject_to, trial, most, yearWith));
    }
    const before = first.cover.ratio;
    const [withheld, paid_out, injected] = [amounts.withheld, amounts.paid_out, amounts.injected].map(figureOf);
    const figures = { ratio_before: before && figureOf(before), withheld, paid_out, injected };
    return { ...trial, policy: figures, overTrigger, inherited };
  }

  /** Moves cash from that of `start` towards `bound`, until the ratio is at `level`: by secants, within a bracket once it has one. */
  private *reach(level: number, start: Trial, bound: number, yearWith: (cash: number) => PlanYear) {
    const lacking = ({ cover }: Trial) => shortfalls(cover, level).worst;
    const share = this.isNested ? WINDOW.ofError.nested : WINDOW.ofError.formula;
    const window = Math.max(WINDOW.ofScr * start.cover.scr.value, share * figureOf(lacking(start)).standard_error);
    const miss = (one: Trial) => lacking(one).value + window / 2;
    const [least, most] = [Math.min(start.cash, bound), Math.max(start.cash, bound)];
    const bracket = { under: Number.NEGATIVE_INFINITY, over: Number.POSITIVE_INFINITY };
    const isStopped = (one: Trial) => one.cash === bound && (bound >= start.cash ? miss(one) > 0 : miss(one) < 0);
    let trial = start;
    let covered = lacking(start).value <= 0 ? start : undefined;
    for (let step = 0; step < MOST_STEPS && start.cash !== bound; step++) {
      if (Math.abs(miss(trial)) <= window / 2 || isStopped(trial)) break;
      bracket[miss(trial) > 0 ? "under" : "over"] = trial.cash;
      const aim = trial.cash + miss(trial) / this.slope;
      const within = aim > bracket.under && aim < bracket.over ? aim : (bracket.under + bracket.over) / 2;
      const cash = Math.min(Math.max(within, least), most);
      const year = yearWith(cash);
      const rolled = roll(this.study, year);
      const position = yield* this.value(rolled.study, [...this.years, year]);
      const next = { ...position, cover: position.cover as Cover, year, rolled, cash };
      // Over a short step, a slope would be noise. A jump of the SCR, as the other rate shock binds, gives none either.
      const slope = (miss(trial) - miss(next)) / (cash - trial.cash);
      if (Math.abs(cash - trial.cash) > 2 * window && slope > 0.1 && slope < 3) this.slope = slope;
      trial = next;
      if (lacking(trial).value <= 0) covered = trial;
    }
    const amount = (one: Trial) => exact(one.cash - start.cash);
    if (start.cash === bound || isStopped(trial)) return { trial, amount: amount(trial) };

    // The level fixes all the cash moved so far, so this year's amount also undoes the error of earlier ones.
    trial = covered ?? trial;
    const { value: left, errors } = weighted([1 / this.slope, lacking(trial)]);
    const moved: PairedEstimate = { value: 0, errors: { ...errors, [`search ${this.years.length}`]: [left] } };
    const error = difference(moved, this.moved);
    this.moved = moved;
    return { trial, amount: weighted([1, amount(trial)], [1, error]) };
  }
}
