// Today's trades towards a mix. They are made at market value, so all that leaves the fund is the tax on their gains.

import type { Edit } from "../../capital/edits.ts";
import type { Insurer } from "../../capital/standard-formula/assumptions.ts";
import type { Corridor, Holding } from "../../fund/fund.ts";
import { capsValue } from "../../fund/market-value.ts";
import { isFloater, namedHoldings } from "../../fund/other-assets.ts";
import {
  NOT_HELD,
  policyReserves,
  ratedBonds,
  ratedPurchases,
  reserveIsNetOfTax,
  shareholderCapital,
  total,
} from "../../fund/portfolio.ts";
import { sum } from "../../numerics/statistics.ts";
import { BondParts, type HeldLines, parBond, valued } from "./bond-parts.ts";
import type { ByPart, ChosenMix, Mix, Trades } from "./figures.ts";
import { type Choices, CLASSES, type Class, type Limits } from "./problem.ts";

export type Values = Readonly<Record<Class | "bonds", number>>;

export interface Deal {
  readonly choices: Choices;
  readonly mix: Mix;
  /** Market values after the trades. */
  readonly values: Values;
  /** Of `values.bonds`: each part whose share is chosen, and the rest. */
  readonly parts: readonly number[];
  readonly rest: number;
  readonly trades: Trades;
}

const HOLDINGS = ["equity", "property"] as const;
const positive = (amount: number) => Math.max(amount, 0);
const clamp = (value: number, [low, high]: Corridor) => Math.min(Math.max(value, low), high);
/** The share of what is held that is not sold. */
const kept = (held: number, goal: number) => (goal < held ? positive(goal) / held : 1);

/** The holding after a trade at average cost, or first in, first out. A sale frees its share of any impairment. */
function traded(holding: Holding, goal: number, firstInFirstOut: boolean): Holding {
  const { market_value: held, book_value: cost, impairment, lots: stated, income_yield } = holding;
  if (goal === held) return holding;
  const [share, bought] = [kept(held, goal), positive(goal - held)];
  const common = { market_value: goal, income_yield, ...(impairment && { impairment: share * impairment }) };
  if (!firstInFirstOut) return { ...common, book_value: share * cost + bought };

  // Lots give the proportions of the market value.
  const old = stated ?? [{ market_value: held, book_value: cost }];
  const scale = held > 0 ? held / total(old, (lot) => lot.market_value) : 0;
  let toSell = positive(held - goal);
  const lots = old.map((lot) => {
    const value = scale * lot.market_value;
    const left = kept(value, value - toSell);
    toSell = positive(toSell - value);
    return { market_value: left * value, book_value: left * lot.book_value };
  });
  if (bought > 0) lots.push({ market_value: bought, book_value: bought });
  return { ...common, book_value: total(lots, (lot) => lot.book_value), lots };
}

const gainOn = ({ marketValue, bookValue }: HeldLines, goal: number) =>
  (1 - kept(marketValue, goal)) * (marketValue - bookValue);

const netBookValue = ({ book_value, impairment = 0 }: Holding) => book_value - impairment;

/** Works out the trades towards any mix of one fund, by the rules of the projection's own yearly trades. */
export class Trader {
  readonly held: Values;
  readonly bonds: BondParts;
  /** The market value of named indices and floaters, which are not traded. */
  readonly others: number;
  /** The market value of the four classes and those others, on which the projection measures its corridors. */
  readonly size: number;
  /** The market value of the caps, floors, swaps and puts that the fund already holds. */
  readonly hedges: number;
  private readonly insurer: Insurer;
  private readonly limits: Limits;
  /** The price of the caps that may be bought, for a unit of notional. */
  private readonly capPrice: number;
  /** The policyholders' part of financial income. */
  private readonly participation: number;

  constructor(insurer: Insurer, limits: Limits, hedges: number) {
    const { assets, liabilities, management } = insurer;
    const { cash } = assets;
    const [equity, property] = HOLDINGS.map((name) => assets[name]?.market_value ?? 0);
    this.bonds = new BondParts(insurer, limits);
    const bonds = this.bonds.rest.marketValue + total(this.bonds.parts, (part) => part.marketValue);
    const floaters = valued(insurer, { bonds: assets.bonds.filter(isFloater), linkers: [] });
    this.others = floaters.marketValue + total(namedHoldings(assets), (holding) => holding.market_value);
    this.insurer = insurer;
    this.limits = limits;
    this.hedges = hedges;
    this.held = { equity, property, cash, bonds };
    this.size = equity + property + cash + bonds + this.others;
    this.capPrice = limits.caps ? capsValue([{ ...limits.caps, notional: 1, book_value: 0 }], insurer).value : 0;
    const owed = policyReserves(insurer) + sum(liabilities.profit_sharing_reserve);
    const whole = owed + liabilities.capitalisation_reserve + positive(shareholderCapital(insurer));
    this.participation = whole > 0 ? (management.profit_sharing.financial_share * owed) / whole : 0;
  }

  /** The tax depends on the sales, and the sales on what the tax leaves: a contraction, which is iterated. */
  deal(choices: Choices): Deal {
    let deal = this.dealAfter(choices, 0);
    for (let step = 0, paid = 0; step < 200 && Math.abs(deal.trades.tax - paid) > 1e-15 * this.size; step++) {
      paid = deal.trades.tax;
      deal = this.dealAfter(choices, paid);
    }
    return deal;
  }

  private dealAfter(choices: Choices, paid: number): Deal {
    const { held, insurer } = this;
    const { bond_term = insurer.management.new_bond_term, cap_notional = 0 } = choices;
    const premium = cap_notional * this.capPrice;
    const size = this.size - premium - paid;
    const [equity, property, cash] = CLASSES.map((name) =>
      choices[name] === undefined ? held[name] : choices[name] * size,
    );
    const bonds = size - equity - property - cash - this.others;
    const values = { equity, property, cash, bonds };
    const heldParts = this.bonds.parts;
    const parts = heldParts.map(({ name, marketValue }) =>
      choices[name] === undefined ? marketValue : choices[name] * bonds,
    );
    const rest = bonds - sum(parts);
    const byPart = (figure: (i: number) => number): ByPart =>
      Object.fromEntries(heldParts.map(({ name }, i) => [name, figure(i)]));

    const onHoldings = total(HOLDINGS, (name) => {
      const before = insurer.assets[name] ?? NOT_HELD;
      return netBookValue(this.holding(name, values[name])) - netBookValue(before) - (values[name] - held[name]);
    });
    // A gain on bonds goes to the capitalisation reserve. A loss empties it, then reduces income.
    const onBonds = gainOn(this.bonds.rest, rest) + sum(heldParts.map((part, i) => gainOn(part, parts[i])));
    const [rate, reserve] = [insurer.tax.corporate_rate, insurer.liabilities.capitalisation_reserve];
    const isNet = reserveIsNetOfTax(insurer);
    const netShare = isNet ? 1 - rate : 1;
    const moved = Math.max(onBonds, netShare > 0 ? -reserve / netShare : 0);
    const toReserve = Math.max(netShare * onBonds, -reserve);
    const income = onHoldings + onBonds - moved;
    // Policyholders share a net gain. The shareholder bears a net loss, which earns no tax credit.
    const shared = this.participation * positive(income);
    const tax = rate * positive(income - shared + (isNet ? moved : 0));
    const share = (name: Class) => choices[name] ?? values[name] / size;
    return {
      choices,
      values,
      parts,
      rest,
      mix: {
        ...{ equity: share("equity"), property: share("property"), cash: share("cash"), bonds: bonds / size },
        ...(this.others > 0 && { other_assets: this.others / size }),
        ...(parts.length > 0 && {
          bond_shares: byPart((i) => choices[heldParts[i].name] ?? (parts[i] > 0 ? parts[i] / bonds : 0)),
        }),
        ...{ bond_term, cap_notional },
      },
      trades: {
        bought: {
          equity: equity - held.equity,
          property: property - held.property,
          cash: cash - held.cash,
          bonds: bonds - held.bonds,
          caps: premium,
        },
        ...(parts.length > 0 && { bonds_bought: byPart((i) => parts[i] - heldParts[i].marketValue) }),
        realised_gains: onHoldings + onBonds,
        to_capitalisation_reserve: toReserve,
        to_profit_sharing_reserve: shared,
        tax,
        to_shareholder_capital: income - shared + (moved - toReserve) - tax,
      },
    };
  }

  private holding(name: (typeof HOLDINGS)[number], goal: number): Holding {
    const { assets, management } = this.insurer;
    return traded(assets[name] ?? NOT_HELD, goal, name === "equity" && management.equity_cost === "fifo");
  }

  /** A class that is searched takes its corridor along to its new share, as far as the limits allow. */
  corridors({ choices }: Deal): ChosenMix["corridors"] {
    const { allocation, target_weights } = this.insurer.management;
    const moved = (name: Class): Corridor => {
      const [share, limits, [low, high]] = [choices[name], this.limits[name], allocation[name]];
      if (share === undefined || !limits) return allocation[name];
      if (target_weights?.[name]) return [share, share];
      if (low === 0 && high === 1) return limits;
      const today = clamp(this.held[name] / this.size, allocation[name]);
      return [clamp(share - (today - low), limits), clamp(share + (high - today), limits)];
    };
    return { equity: moved("equity"), property: moved("property"), cash: moved("cash") };
  }

  /** The study after the trades, with the rules that keep the mix. */
  edits(deal: Deal): Edit[] {
    const { choices, values, mix, trades } = deal;
    const { assets, liabilities, management, standard_formula: formula } = this.insurer;
    const { caps } = this.limits;
    const set = (key: string, value: unknown): Edit => ({ at: key.split("."), value });
    const vintages = liabilities.profit_sharing_reserve;
    const edits: Edit[] = [
      set("assets.cash", values.cash),
      set("liabilities.capitalisation_reserve", liabilities.capitalisation_reserve + trades.to_capitalisation_reserve),
      set(
        "liabilities.profit_sharing_reserve",
        vintages.with(-1, vintages[vintages.length - 1] + trades.to_profit_sharing_reserve),
      ),
      set("management.allocation", this.corridors(deal)),
      set("management.new_bond_term", mix.bond_term),
      ...this.bondEdits(deal),
    ];
    for (const name of CLASSES) {
      if (choices[name] !== undefined && management.target_weights?.[name])
        edits.push({ at: ["management", "target_weights", name] });
    }
    for (const name of HOLDINGS.filter((name) => choices[name] !== undefined)) {
      edits.push(set(`assets.${name}`, this.holding(name, values[name])));
      // Named holdings are sold pro rata, and what is bought is diversified.
      const [names, share] = [formula?.[name]?.names, kept(this.held[name], values[name])];
      const left = Object.entries(names ?? {}).map(([issuer, value]) => [issuer, share * value]);
      if (names) edits.push(set(`standard_formula.${name}.names`, Object.fromEntries(left)));
    }
    if (caps && mix.cap_notional > 0) {
      const cap = { ...caps, notional: mix.cap_notional, book_value: trades.bought.caps };
      edits.push({ at: ["assets", "caps", assets.caps.length], value: cap });
    }
    return edits;
  }

  /** Bonds and linkers are sold pro rata. Unless parts are chosen, purchases are risk-free and later ones keep their rule. */
  private bondEdits({ choices, values, parts, rest, mix, trades }: Deal): Edit[] {
    const { insurer, bonds } = this;
    if (parts.length > 0) {
      const rules = Object.entries(bonds.purchases(choices)).map(([key, value]) => ({
        at: ["management", key],
        value,
      }));
      return [...bonds.edits(parts, rest, mix.bond_term), ...rules];
    }
    if (insurer.assets.bonds.some(isFloater)) return [...bonds.edits([], rest, mix.bond_term), ...this.purchaseRule()];
    if (trades.bought.bonds <= 0) {
      const times = kept(this.held.bonds, values.bonds);
      const scaled = (table: string, columns: string[]): Edit[] =>
        columns.map((column) => ({ at: ["assets", table], column, times, plus: 0 }));
      const lines = [
        ...scaled("bonds", ["nominal", "book_value", "market_value"]),
        ...scaled("linkers", ["nominal", "book_value"]),
      ];
      const sold = times > 0 ? lines : [{ at: ["assets", "bonds"], value: [] }, { at: ["assets", "linkers"] }];
      return [...sold, ...(times > 0 ? [] : this.purchaseRule())];
    }
    const at = ["assets", "bonds", insurer.assets.bonds.length];
    return [{ at, value: parBond(insurer, mix.bond_term, trades.bought.bonds) }, ...this.purchaseRule()];
  }

  private purchaseRule(): Edit[] {
    const rule = { at: ["management", "new_rated_bonds"], value: ratedPurchases(this.insurer) };
    return ratedBonds(this.insurer).length > 0 ? [rule] : [];
  }
}
