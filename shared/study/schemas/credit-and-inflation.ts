// The keys of a fund that buys rated bonds or linkers, or whose policyholders follow spreads or inflation.

import * as z from "zod";
import { block, choice, number, oneOf, text } from "../../io/yaml/fields.ts";
import * as q from "../common/quantities.ts";

const purchase = () => ({
  share: number(q.SHARE, "Share of each year's bond purchases."),
  term: number(q.TERM, "Term in years."),
});

export const newLinkers = z.lazy(() => block("Inflation-linked bonds that are bought.", purchase()));

export const newRatedBonds = z.lazy(() => {
  const opening = choice(["opening"], "Copy the opening portfolio's share, ratings, terms and coupons.");
  const list = z.array(
    block("A rated bond that is bought, at the model's price.", {
      ...purchase(),
      rating: text("a rating", "One of the credit model's."),
      coupon: number(q.YIELD, "Yearly coupon rate."),
    }),
  );
  return oneOf("Rated bonds that are bought: opening, the default, or a list.", [opening, list], (input) =>
    typeof input === "string" ? opening : list,
  );
});

export const competitorSpread = z.lazy(() =>
  block("A credit spread that competitors add to the reference rate. Give a rating or a level.", {
    weight: number(q.SHARE, "The share of the spread that is added."),
    term: number(q.TERM, "Term in years of the spread.").default(10),
    rating: text("a rating", "The rating whose spread it is.").optional(),
    level: number(q.YIELD, "The spread today, met by mixing the two ratings around it.").optional(),
  }),
);

export const inflationLapse = z.lazy(() =>
  block("Lapses added for inflation: linear between the knots, and flat outside them.", {
    initial: number(q.RATE, "Smoothed inflation today."),
    smoothing: number(q.SHARE, "Weight of last year's smoothed inflation in this year's."),
    inflation: z.array(number(q.RATE)).min(1, "Give at least one knot.").describe("The knots, rising."),
    add_on: z.array(number(q.SIGNED_SHARE)).describe("Added to the lapse rate at each knot."),
  }),
);
