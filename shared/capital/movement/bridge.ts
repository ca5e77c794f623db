// The studies that lie between an opening and a closing. Each follows from its stage, so workers make their own.

import { fundNames, fundsOf, type SingleFund } from "../../fund/company.ts";
import type { ModelPoint } from "../../fund/fund.ts";
import { type MarketYear, marketYear } from "../../fund/roll/market.ts";
import { applyEdits, valueAt } from "../edits.ts";
import type { MovementStage } from "../method.ts";
import type { Planned } from "../plan/position.ts";
import { capitalFund, type PlanYear, planYears, type Rolled, roll } from "../plan/roll.ts";
import { movedAtOnce } from "./at-once.ts";
import { meanSpreadMoves, repricedBonds, spreadsDiffer } from "./bond-prices.ts";
import type { Cause, DifferingInput, Side } from "./figures.ts";
import { type MovedInput, UNVALUED, withInputs } from "./inputs.ts";
import { newRows, withNewRows } from "./new-rows.ts";
import { gapBetween, type Period, wholeYears } from "./period.ts";

export type Closing = Planned & { readonly period?: Period };

/** What a movement's snapshot holds beside its closing. */
export interface FrozenMovement {
  readonly opening: Closing;
  /** All that is replaced on the way from the opening to the closing. */
  readonly inputs: readonly MovedInput[];
  /** The sides of the portfolio that can be replaced first, without the other. */
  readonly first: readonly Side[];
  readonly differences: readonly DifferingInput[];
}

/** Inputs that are no key to replace: what happened in the period, bond lines' spreads, and the rules in force. */
export const EVENTS = ["period", "bond_spreads", "regime"];

const PERIOD_CAUSES = {
  equity: "equity",
  indices: "equity",
  property: "property",
  spreads: "spreads",
  government_spreads: "spreads",
  inflation: "inflation",
  new_rows: "new_business",
} as const satisfies Partial<Record<keyof Period, Cause>>;

/** A roll would pay these dividends, which belong to the capital flows. It does serve the subordinated debt. */
const FORESEEABLE = ["standard_formula", "own_funds", "foreseeable_dividends"];

/** A rolled large fund takes much memory, so only the latest few are kept. */
const ROLLS_KEPT = 8;

/** The study with these keys of each fund in place of its own. */
function withFundKeys(study: Closing, keysOf: (fund: SingleFund, k: number) => object): Closing {
  const keys = fundsOf(study).map(keysOf);
  if (!("funds" in study)) return { ...study, ...keys[0] };
  const funds = fundNames(study).map((name, k) => [name, { ...study.funds[name], ...keys[k] }]);
  return { ...study, funds: Object.fromEntries(funds) };
}

/** Without the keys that no valuation reads, which need not hold of a study in between. */
function valuedKeys(study: Closing): Closing {
  const { calibration } = study;
  const unread = [
    ...[...UNVALUED.filter((key) => key !== "name"), "calibration"].map((key) => [key]),
    ...fundNames(study).map((name) => ["funds", name, "allocation"]),
  ];
  const left = applyEdits(
    study,
    unread.map((at) => ({ at })),
  );
  return calibration?.curve ? { ...left, calibration: { curve: calibration.curve } } : left;
}

export class Bridge {
  readonly opening: Closing;
  readonly closing: Closing;
  readonly gap: number;
  readonly ends: ReturnType<typeof wholeYears>;
  /** The closing's `period`, if it starts on the opening date, with the moves of spreads that prices show. */
  readonly period: Partial<Period>;
  private readonly rolls = new Map<string, Rolled<Closing>>();
  private readonly flows = new Map<number, number[]>();
  private written?: ModelPoint[][];

  constructor(opening: Closing, closing: Closing) {
    this.opening = opening;
    this.closing = closing;
    this.gap = gapBetween(opening.valuation_date, closing.valuation_date);
    this.ends = wholeYears(this.gap);
    const stated = closing.period?.since === opening.valuation_date ? closing.period : {};
    this.period = this.gap > 0 ? { ...meanSpreadMoves(fundsOf(opening), fundsOf(closing)), ...stated } : {};
  }

  events(): MovedInput[] {
    const closing = fundsOf(this.closing);
    if (this.gap === 0 && fundsOf(this.opening).some((fund, k) => spreadsDiffer(fund, closing[k])))
      return [{ at: ["bond_spreads"], cause: "spreads" }];
    return Object.entries(PERIOD_CAUSES).flatMap(([key, cause]) =>
      valueAt(this.period, [key]) === undefined ? [] : { at: ["period", key], cause },
    );
  }

  /** The study at a stage, given all the inputs of the movement. */
  at(stage: MovementStage, inputs: readonly MovedInput[]): Closing {
    if (stage === "opening" || stage === "closing") return this[stage];
    const { years, taken } = stage;
    if (!taken) {
      const [expected, value] = [valuedKeys(this.rolled(this.decided(years))), valueAt(this.opening, FORESEEABLE)];
      return value === undefined ? expected : applyEdits(expected, [{ at: FORESEEABLE, value }]);
    }
    return this.with(
      years,
      inputs.filter(({ cause }) => cause && taken.includes(cause)),
    );
  }

  /** The opening after whole years and their capital flows, with these inputs as the closing has them. */
  with(years: number, inputs: readonly MovedInput[]): Closing {
    const has = (...at: string[]) => inputs.some((input) => at.every((step, i) => input.at[i] === step));
    const [opening, closing] = [fundsOf(this.opening), fundsOf(this.closing)];
    let study = this.gap > 0 ? this.projected(years, has) : this.opening;
    if (has("period", "new_rows")) {
      this.written ??= opening.map((fund, k) => newRows(fund, closing[k], this.period.new_rows));
      const { written } = this;
      study = withFundKeys(study, (fund, k) => withNewRows(fund, closing[k], written[k]));
    }
    const keys = inputs.filter(({ at }) => !EVENTS.includes(at[0]));
    study = withInputs(valuedKeys(study), this.closing, keys);
    if (this.gap > 0 || !(has("bond_spreads") || has("curve") || has("models", "credit"))) return study;
    const names = fundNames(study);
    return withFundKeys(study, (fund, k) => {
      if (has(...(names.length > 0 ? ["funds", names[k]] : []), "assets", "bonds")) return {};
      const bonds = repricedBonds(opening[k], closing[k], fund, has("bond_spreads") ? "to" : "from");
      return { assets: { ...fund.assets, bonds } };
    });
  }

  /** Years with no surprise and the plan's new business, in which the shareholder neither takes nor gives. */
  private decided(years: number): PlanYear[] {
    return Array.from({ length: years }, () => ({ payout: 0 }));
  }

  private rolled(years: readonly PlanYear[]): Closing {
    const { opening } = this;
    if (years.length === 0) {
      const unpaid = valueAt(opening, FORESEEABLE) === undefined ? opening : applyEdits(opening, [{ at: FORESEEABLE }]);
      return { ...unpaid, plan: { years: 1, ...opening.plan, losses: "retained" } };
    }
    const key = JSON.stringify(years);
    const known = this.rolls.get(key) ?? roll(this.rolled(years.slice(0, -1)), years.at(-1));
    this.rolls.delete(key);
    this.rolls.set(key, known);
    if (this.rolls.size > ROLLS_KEPT) this.rolls.delete([...this.rolls.keys()][0]);
    return known.study;
  }

  /** The last year takes the period's surprises. */
  private projected(count: number, has: (...at: string[]) => boolean): Closing {
    const { period } = this;
    const years = this.decided(count).map((year) => (has("period", "new_rows") ? { ...year, new_business: -1 } : year));
    const markets = years.map((_, i) => marketYear(this.rolled(years.slice(0, i)), {}));
    const left = (growth: number, of: (market: MarketYear) => number) =>
      markets.slice(0, -1).reduce((rest, market) => rest / of(market), growth);
    const stated = <Key extends keyof Period>(key: Key) => (has("period", key) ? period[key] : undefined);
    const returnOf = (whole: number | undefined, of: (market: MarketYear) => number) =>
      whole === undefined ? undefined : left(1 + whole, of) - 1;
    const indices = Object.entries(stated("indices") ?? {}).map(([name, whole]) => [
      name,
      returnOf(whole, (market) => market.indices(name, "equity")),
    ]);
    const [inflation, last] = [stated("inflation"), markets.at(-1)];
    const surprise: PlanYear = {
      curve: has("curve") ? this.closing.curve.rates : undefined,
      equity: returnOf(stated("equity"), (market) => market.equity),
      property: returnOf(stated("property"), (market) => market.property),
      indices: Object.fromEntries(indices),
      spreads: stated("spreads"),
      government_spreads: stated("government_spreads"),
      // Prices rise at the period's own pace for as long as is projected.
      ...(last &&
        inflation !== undefined && {
          inflation: left((1 + inflation) ** (count / this.gap), (market) => market.priceIndex) - last.priceIndex,
        }),
    };
    const study = last
      ? this.rolled([...years.slice(0, -1), { ...years.at(-1), ...surprise }])
      : movedAtOnce(this.opening, surprise);
    const flows = this.capitalFlows(count);
    return withFundKeys(study, ({ assets }, k) => ({ assets: { ...assets, cash: assets.cash + flows[k] } }));
  }

  /** By fund: capital paid in less dividends. They are those that the closing states, or else the expected ones. */
  capitalFlows(years: number): number[] {
    const { opening, period } = this;
    const names = fundNames(opening);
    if (period.dividends !== undefined || period.capital_paid_in !== undefined) {
      const net = (period.capital_paid_in ?? 0) - (period.dividends ?? 0);
      const payer = capitalFund(this.closing.plan?.capital_fund ? this.closing : opening);
      return fundsOf(opening).map((_, k) => (names[k] === payer ? net : 0));
    }
    let flows = this.flows.get(years);
    if (flows) return flows;
    flows = fundsOf(opening).map(() => 0);
    let study = opening;
    for (const year of planYears(opening, {}, years)) {
      const rolled = roll(study, year);
      for (const [k, { capital_paid_in, dividend }] of rolled.funds.entries()) flows[k] += capital_paid_in - dividend;
      study = rolled.study;
    }
    this.flows.set(years, flows);
    return flows;
  }
}
