import { logDiscountFactors } from "../market/curve.ts";
import type { Economy } from "../scenarios/parameters.ts";
import { CreditPricer } from "./credit-pricer.ts";
import type { Bond, Fund } from "./fund.ts";
import { ratedBonds } from "./portfolio.ts";

/** A spread or a yield is looked for within this, either side of zero. */
const WIDEST_RATE = 1;

/** An amount, and the years until it is paid. */
interface Flow {
  readonly years: number;
  readonly amount: number;
}

/** A bond on the yearly grid. */
export interface GridBond {
  readonly rating?: string;
  /** The part of its flows of the coming year that falls on today. */
  readonly cash: number;
  /** One piece, or two if the bond matures between two dates. `flows` are by date, for a unit of the piece's nominal. */
  readonly pieces: readonly {
    readonly term: number;
    readonly nominal: number;
    readonly bookValue: number;
    readonly flows: readonly number[];
  }[];
}

/** A line that is on the grid as it stands. */
export function isPlainBond({ term, frequency = 1, market_value, rating, flows }: Bond): boolean {
  return !flows && Number.isInteger(term) && frequency === 1 && market_value === undefined && rating === undefined;
}

/** Coupons, counted back from redemption, then the principal. */
function contractualFlows({ nominal, coupon, term, frequency = 1, flows: stated }: Bond): Flow[] {
  if (stated) return stated.map((flow, i) => ({ years: i + 1, amount: nominal * flow }));
  const amount = (nominal * coupon) / frequency;
  const coupons = Math.max(1, Math.ceil(term * frequency - 1e-9));
  const flows: Flow[] = [];
  for (let k = 0; k < coupons; k++) flows.push({ years: term - k / frequency, amount });
  flows.push({ years: term, amount: nominal });
  return flows;
}

/** Years to the next coupon, which a floater has already fixed. */
export const nextCoupon = ({ term, frequency = 1 }: Bond): number =>
  term - (Math.max(1, Math.ceil(term * frequency - 1e-9)) - 1) / frequency;

/** Σ amount·e^(−rate·τ), and the same with each amount times τ. */
function discounted(flows: readonly Flow[], rate: number): { value: number; timeWeighted: number } {
  let value = 0;
  let timeWeighted = 0;
  for (const { years, amount } of flows) {
    const factor = Math.exp(-rate * years);
    value += amount * factor;
    timeWeighted += years * amount * factor;
  }
  return { value, timeWeighted };
}

/** The continuous rate at which flows are worth `target`, by Newton's method on the log of their value. */
function rateFor(flows: readonly Flow[], target: number): number | undefined {
  let rate = 0;
  for (let step = 0; step < 50; step++) {
    const { value, timeWeighted } = discounted(flows, rate);
    if (Math.abs(value - target) <= 1e-14 * target) return Math.abs(rate) <= WIDEST_RATE ? rate : undefined;
    rate += (Math.log(value / target) * value) / timeWeighted;
  }
  return undefined;
}

/**
 * Prices bond lines, and puts them on the yearly grid. The value of a flow between two dates is split between them in
 * proportion to its nearness, which keeps both value and duration. A line's adjustment z scales a flow by e^(−zτ), in
 * its price and in the cash that it pays alike, so that the line reprices to its market value and leaks nothing.
 */
export class BondPricer {
  private readonly logDiscount: Float64Array;
  private readonly credit: CreditPricer | undefined;

  constructor(fund: Fund, economy: Economy) {
    this.logDiscount = logDiscountFactors(economy.curve);
    this.credit = ratedBonds(fund).length > 0 ? new CreditPricer(fund, economy) : undefined;
  }

  value(bond: Bond, adjustment: number): number {
    return discounted(this.presentValues(bond), adjustment).value;
  }

  /** The line's adjustment z: 0 if it has no market value, and undefined if no z within ±100% reaches that value. */
  adjustment(bond: Bond): number | undefined {
    return bond.market_value === undefined ? 0 : rateFor(this.presentValues(bond), bond.market_value);
  }

  onGrid(bond: Bond): GridBond {
    const adjustment = this.adjustment(bond);
    if (adjustment === undefined) throw new RangeError(`No adjustment spread gives bond ${bond.id} its market value.`);
    const last = Math.ceil(bond.term);
    const amounts = new Array<number>(last + 1).fill(0);
    let earlyPrincipal = 0;
    for (const { years, amount } of this.flowsOf(bond)) {
      const { date, later } = between(years);
      const value = amount * Math.exp(this.logDiscountAt(years) - adjustment * years);
      // The principal comes last.
      earlyPrincipal = (1 - later) * value * Math.exp(-this.logDiscount[date - 1]);
      amounts[date - 1] += earlyPrincipal;
      amounts[date] += later * value * Math.exp(-this.logDiscount[date]);
    }

    // Nominal and book value follow the principal. What falls on today leaves the book value as cash.
    const { rating, nominal } = bond;
    const [cash] = amounts;
    const { later } = between(bond.term);
    const piece = (term: number, share: number, bookShare: number, flows: readonly number[]) => ({
      term,
      nominal: share * nominal,
      bookValue: bookShare * (bond.book_value - cash),
      flows: flows.map((flow) => (nominal === 0 ? 0 : flow / (share * nominal))),
    });
    if (later === 1 || last === 1) return { rating, cash, pieces: [piece(last, later, 1, amounts)] };
    const early = amounts.map((_, date) => (date === last - 1 ? earlyPrincipal : 0));
    const rest = amounts.map((amount, date) => amount - early[date]);
    return { rating, cash, pieces: [piece(last - 1, 1 - later, 1 - later, early), piece(last, later, later, rest)] };
  }

  /** A floater's later coupons are the forward rates plus its margin, so its duration is that of article 176(2). */
  flowsOf(bond: Bond): Flow[] {
    const { nominal, frequency = 1, floating_margin: margin } = bond;
    const flows = contractualFlows(bond);
    if (margin === undefined) return flows;
    const { floating_flows: floating } = bond;
    if (floating)
      return flows.map(({ years, amount }, i) => {
        const forward = Math.expm1(this.logDiscount[i] - this.logDiscount[i + 1]);
        return { years, amount: amount + nominal * floating[i] * forward };
      });
    // Coupons come latest first, so the last two flows are the next coupon and the principal.
    return flows.map(({ years, amount }, i) => {
      if (i >= flows.length - 2) return { years, amount };
      const forward = Math.expm1(this.logDiscountAt(flows[i + 1].years) - this.logDiscountAt(years));
      return { years, amount: nominal * (forward + margin / frequency) };
    });
  }

  /** Each flow's value today, before the adjustment. */
  private presentValues(bond: Bond): Flow[] {
    const paid = (date: number): number =>
      bond.rating === undefined ? 1 : (this.credit?.paid(bond.rating, date) ?? 1);
    return this.flowsOf(bond).map(({ years, amount }) => {
      const { date, later } = between(years);
      return {
        years,
        amount: amount * Math.exp(this.logDiscountAt(years)) * ((1 - later) * paid(date - 1) + later * paid(date)),
      };
    });
  }

  /** Forward rates are flat within a year. */
  private logDiscountAt(years: number): number {
    const { date, later } = between(years);
    return (1 - later) * this.logDiscount[date - 1] + later * this.logDiscount[date];
  }
}

/** The first date of the grid that is not before `years`, and its share of a flow then. */
function between(years: number): { date: number; later: number } {
  const date = Math.ceil(years);
  return { date, later: years - (date - 1) };
}

export interface BondMeasure {
  readonly bond: Bond;
  /** The adjustment z. Undefined if no spread within ±100% gives the line its market value. */
  readonly adjustment: number | undefined;
  readonly market_value: number;
  /** Durations of the contractual flows, at their yield: Macaulay's, and the modified one, which is that over 1 + yield. */
  readonly macaulay_duration: number;
  readonly duration: number;
}

/** Each line's value and duration. In a `shocked` economy it keeps the adjustment that it has in today's. */
export function bondMeasures(fund: Fund, economy: Economy, shocked?: Economy): BondMeasure[] {
  const today = new BondPricer(fund, economy);
  const pricer = shocked ? new BondPricer(fund, shocked) : today;
  return fund.assets.bonds.map((bond) => {
    const adjustment = today.adjustment(bond);
    const stated = shocked && adjustment !== undefined ? undefined : bond.market_value;
    const market_value = stated ?? pricer.value(bond, adjustment ?? 0);
    const flows = pricer.flowsOf(bond);
    const rate = rateFor(flows, market_value) ?? 0;
    const { value, timeWeighted } = discounted(flows, rate);
    const macaulay_duration = market_value > 0 ? timeWeighted / value : 0;
    return { bond, adjustment, market_value, macaulay_duration, duration: macaulay_duration * Math.exp(-rate) };
  });
}
