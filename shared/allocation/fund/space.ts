// The mixes that the limits allow, as points of a unit cube with an axis for each choice.

import type { Corridor } from "../../fund/fund.ts";
import { total } from "../../fund/portfolio.ts";
import { normalCdf } from "../../numerics/normal.ts";
import { sobolPoints } from "../../numerics/sobol.ts";
import { type Choices, CLASSES, type Limits, type PartName, partLimits } from "./problem.ts";
import type { Deal, Trader } from "./trades.ts";

export type Point = readonly number[];

/** A point within the limits. */
export interface Candidate {
  readonly point: Point;
  readonly deal: Deal;
}

type Axis = { readonly name: keyof Choices; readonly low: number; readonly width: number };

const SLACK = 1e-12;
const unit = (x: number) => Math.min(Math.max(x, 0), 1);
const outside = (share: number, [low, high]: Corridor) => share - Math.min(Math.max(share, low), high);

export function distance(a: Point, b: Point): number {
  let square = 0;
  for (let k = 0; k < a.length; k++) square += (a[k] - b[k]) ** 2;
  return Math.sqrt(square);
}

export class Space {
  readonly axes: readonly Axis[];
  /** The axis of the bond term, or −1. */
  readonly termAxis: number;
  private readonly parts: readonly PartName[];
  private readonly fixed: Choices;
  readonly limits: Limits;
  private readonly trader: Trader;

  constructor(limits: Limits, trader: Trader) {
    const { equity, property, cash, bond_term, caps } = limits;
    const ofParts = partLimits(limits);
    const ofClasses = Object.entries({ equity, property, cash, bond_term, cap_notional: caps?.notional });
    const all = [...ofClasses, ...ofParts].flatMap(([name, range]) =>
      range ? { name: name as keyof Choices, low: range[0], width: range[1] - range[0] } : [],
    );
    this.axes = all.filter(({ width }) => width > 0);
    this.termAxis = this.axes.findIndex(({ name }) => name === "bond_term");
    this.fixed = Object.fromEntries(all.map(({ name, low }) => [name, low]));
    this.parts = ofParts.map(([name]) => name);
    this.limits = limits;
    this.trader = trader;
  }

  /** Where today's shares lie. A sale has other effects on the books than a purchase, so figures have a kink there. */
  today(): Point {
    const { bond_shares, ...mix } = this.trader.deal({}).mix;
    const today: Choices = { ...mix, ...bond_shares };
    return this.axes.map(({ name, low, width }) => ((today[name] ?? 0) - low) / width);
  }

  kinks(): { axis: number; at: number }[] {
    return this.today().flatMap((at, axis) =>
      ["equity", "property", ...this.parts].includes(this.axes[axis].name) && at > 0 && at < 1 ? { axis, at } : [],
    );
  }

  /** A point near this one that meets every limit, if there is one. */
  allowed(wanted: Point): Candidate | undefined {
    const point = wanted.map(unit);
    for (let step = 0; step < 30; step++) {
      const deal = this.trader.deal(this.choicesAt(point));
      const { equity, property, bonds } = deal.mix;
      const risky = outside(equity + property, this.limits.equity_and_property ?? [0, Number.POSITIVE_INFINITY]);
      const short = -outside(bonds, this.limits.bonds ?? [0, Number.POSITIVE_INFINITY]);
      const over = total(this.parts, (name) => deal.choices[name] ?? 0) - 1;
      if (over > SLACK) {
        if (!this.lower(point, this.parts, over)) return undefined;
      } else if (Math.abs(risky) > SLACK) {
        if (!this.lower(point, ["equity", "property"], risky)) return undefined;
      } else if (Math.abs(short) > SLACK) {
        if (!this.lower(point, ["cash"], short) && !this.lower(point, CLASSES, short)) return undefined;
      } else return deal.trades.bought.caps < this.trader.size ? { point, deal } : undefined;
    }
    return undefined;
  }

  /** The point with its bond term rounded to whole years. */
  whole(point: Point, round = Math.round): Point {
    if (this.termAxis < 0) return point;
    const { width } = this.axes[this.termAxis];
    return point.with(this.termAxis, round(Number((point[this.termAxis] * width).toFixed(9))) / width);
  }

  /** Candidates spread evenly, and stretched so that many lie on a limit, as the best mixes do. */
  sample(count: number): Candidate[] {
    const size = this.axes.length;
    const normals = size > 0 ? sobolPoints(size, { seed: 0, purpose: "mixes", index: 0 }, 0, count) : [];
    return Array.from({ length: count }, (_, i) =>
      this.allowed(this.whole(this.axes.map((_, k) => unit(1.3 * normalCdf(normals[i * size + k]) - 0.15)))),
    ).filter((candidate) => candidate !== undefined);
  }

  private choicesAt(point: Point): Choices {
    const choices = { ...this.fixed };
    for (const [k, { name, low, width }] of this.axes.entries()) choices[name] = low + width * point[k];
    if (choices.bond_term !== undefined) choices.bond_term = Math.round(choices.bond_term * 1e9) / 1e9;
    return choices;
  }

  /** Takes `excess` off those of the classes that have room, in equal parts. False if none has. */
  private lower(point: number[], names: readonly string[], excess: number): boolean {
    const free = [...this.axes.entries()].filter(
      ([k, { name }]) => names.includes(name) && (excess > 0 ? point[k] > 0 : point[k] < 1),
    );
    for (const [k, { width }] of free) point[k] = unit(point[k] - excess / free.length / width);
    return free.length > 0;
  }
}
