// The bonds that are traded, in parts: linkers and each rating that has limits of its own, and the rest.

import { differences, type Edit } from "../../capital/edits.ts";
import type { Insurer } from "../../capital/standard-formula/assumptions.ts";
import { CreditPricer } from "../../fund/credit-pricer.ts";
import type { Bond, Linker } from "../../fund/fund.ts";
import { linkersValue, marketValues } from "../../fund/market-value.ts";
import { isFloater } from "../../fund/other-assets.ts";
import { ratedPurchases, total } from "../../fund/portfolio.ts";
import { discountFactors } from "../../market/curve.ts";
import { sum } from "../../numerics/statistics.ts";
import { EconomicModel } from "../../scenarios/economic-model.ts";
import type { Purchases } from "./figures.ts";
import { type Choices, type Limits, type PartName, partOfRating, type RatedLimit } from "./problem.ts";

export interface Lines {
  readonly bonds: readonly Bond[];
  readonly linkers: readonly Linker[];
}

export interface HeldLines extends Lines {
  readonly marketValue: number;
  readonly bookValue: number;
}

export interface BondPart extends HeldLines {
  readonly name: PartName;
  /** The line that this amount buys today. */
  readonly buy: (amount: number) => Lines;
}

/** The coupon rate at which a bond is worth par: (1 − p(m))/Σ_{k≤m}p(k), p(k) being the price of 1 due in k years. */
function parCoupon(price: (date: number) => number, term: number): number {
  return (1 - price(term)) / sum(Array.from({ length: term }, (_, i) => price(i + 1)));
}

/** A government bond at par. */
export function parBond({ curve }: Insurer, term: number, amount: number) {
  const discount = discountFactors(curve);
  const coupon = parCoupon((date) => discount[date], term);
  return { id: "bought today", nominal: amount, coupon, term, book_value: amount, credit_step: "government" } as const;
}

/** As the projection buys one: its coupons and principal are worth par, and its floor is paid for on top. */
function newLinker(insurer: Insurer, term: number): BondPart["buy"] {
  const { inflation } = new EconomicModel(insurer);
  if (!inflation) throw new RangeError("Linkers need an inflation model.");
  const coupon = parCoupon((date) => inflation.realDiscount(date), term);
  const unit = { id: "linker bought today", nominal: 1, coupon, term, book_value: 1, index_ratio: 1 };
  const price = linkersValue([unit], insurer);
  return (amount) => ({ bonds: [], linkers: [{ ...unit, nominal: amount / price, book_value: amount }] });
}

/** The coupon rate at which the credit model prices a bond of this rating at par. */
function ratedCoupon(insurer: Insurer, { rating, term }: RatedLimit): number {
  const management = { ...insurer.management, new_rated_bonds: [{ rating, term, share: 1, coupon: 0 }] };
  const [pricer, discount] = [new CreditPricer({ ...insurer, management }, insurer), discountFactors(insurer.curve)];
  return parCoupon((date) => discount[date] * pricer.paid(rating, date), term);
}

export function valued(insurer: Insurer, lines: Lines): HeldLines {
  const { bonds } = marketValues({ ...insurer, assets: { cash: 0, caps: [], ...lines } }, insurer);
  const bookValue = total([...lines.bonds, ...lines.linkers], (line) => line.book_value);
  return { ...lines, marketValue: bonds, bookValue };
}

/** What is left of each line once a share of it is kept. A line that is sold whole is gone. */
function scaled<Line extends Bond | Linker>(lines: readonly Line[], keptOf: (line: Line) => number): Line[] {
  return lines.flatMap((line) => {
    const share = keptOf(line);
    const price = "market_value" in line &&
      line.market_value !== undefined && { market_value: share * line.market_value };
    return share > 0 ? [{ ...line, nominal: share * line.nominal, book_value: share * line.book_value, ...price }] : [];
  });
}

export class BondParts {
  /** Those whose share is chosen. */
  readonly parts: readonly BondPart[];
  /** All other bonds and linkers, but floaters. */
  readonly rest: HeldLines;
  private readonly insurer: Insurer;
  private readonly limits: Limits;
  private readonly rated: readonly (RatedLimit & { readonly coupon: number })[];

  constructor(insurer: Insurer, limits: Limits) {
    const { bonds, linkers = [] } = insurer.assets;
    const fixedRate = bonds.filter((bond) => !isFloater(bond));
    this.insurer = insurer;
    this.limits = limits;
    this.rated = (limits.rated_bonds ?? []).map((limit) => ({ ...limit, coupon: ratedCoupon(insurer, limit) }));
    const indexed = limits.linkers && {
      name: "linkers" as const,
      ...valued(insurer, { bonds: [], linkers }),
      buy: newLinker(insurer, limits.linkers.term),
    };
    const byRating = this.rated.map(({ share: _, ...terms }): BondPart => {
      const id = `${terms.rating} bought today`;
      return {
        name: partOfRating(terms.rating),
        ...valued(insurer, { bonds: fixedRate.filter((bond) => bond.rating === terms.rating), linkers: [] }),
        buy: (amount) => ({ bonds: [{ id, ...terms, nominal: amount, book_value: amount }], linkers: [] }),
      };
    });
    this.parts = [...(indexed ? [indexed] : []), ...byRating];
    this.rest = valued(insurer, {
      bonds: fixedRate.filter((bond) => !this.isChosen(bond.rating)),
      linkers: indexed ? [] : linkers,
    });
  }

  private isChosen(rating: string | undefined): boolean {
    return this.rated.some((limit) => limit.rating === rating);
  }

  /** Later purchases. Each part takes its share, and what else the study buys shares the rest in its own proportions. */
  purchases(choices: Choices): Purchases {
    const [stated, { new_linkers: linkers }] = [ratedPurchases(this.insurer), this.insurer.management];
    const replaced =
      total(stated, (line) => (this.isChosen(line.rating) ? line.share : 0)) +
      (this.limits.linkers ? (linkers?.share ?? 0) : 0);
    const left = Math.max(1 - total(this.parts, ({ name }) => choices[name] ?? 0), 0);
    const scale = replaced < 1 - 1e-9 ? left / (1 - replaced) : 0;
    const new_linkers = this.limits.linkers
      ? { share: choices.linkers ?? 0, term: this.limits.linkers.term }
      : linkers && { ...linkers, share: scale * linkers.share };
    return {
      ...(new_linkers && { new_linkers }),
      new_rated_bonds: [
        ...stated.filter((line) => !this.isChosen(line.rating)).map((line) => ({ ...line, share: scale * line.share })),
        ...this.rated.map(({ rating, term, coupon }) => ({
          share: choices[partOfRating(rating)] ?? 0,
          rating,
          term,
          coupon,
        })),
      ],
    };
  }

  /** The tables once each part, and the rest, is sold pro rata or added to. The rest buys government bonds of `term`. */
  edits(goals: readonly number[], restGoal: number, term: number): Edit[] {
    const government = (amount: number) => ({ bonds: [parBond(this.insurer, term, amount)], linkers: [] });
    const trades = [
      ...this.parts.map((part, i) => ({ ...part, goal: goals[i] })),
      { ...this.rest, buy: government, goal: restGoal },
    ];
    const kept = new Map<Bond | Linker, number>();
    for (const { bonds, linkers, marketValue, goal } of trades) {
      if (goal >= marketValue || marketValue === 0) continue;
      for (const line of [...bonds, ...linkers]) kept.set(line, goal / marketValue);
    }
    const bought = trades.flatMap(({ buy, goal, marketValue }) =>
      goal > marketValue ? [buy(goal - marketValue)] : [],
    );
    return (["bonds", "linkers"] as const).flatMap((table): Edit[] => {
      const [at, before] = [["assets", table], this.insurer.assets[table]];
      const added = bought.flatMap<Bond | Linker>((lines) => lines[table]);
      if (!before) return added.length > 0 ? [{ at, value: added }] : [];
      const left = scaled<Bond | Linker>(before, (line) => kept.get(line) ?? 1);
      return [...differences(before, left, at), ...added.map((value, i) => ({ at: [...at, left.length + i], value }))];
    });
  }
}
