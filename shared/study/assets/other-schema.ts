// The keys of named holdings, swaps and puts.

import * as z from "zod";
import { INDEX_TYPES } from "../../fund/other-assets.ts";
import { block, choice, number, text } from "../../io/yaml/fields.ts";
import * as q from "../common/quantities.ts";

export const namedHoldingKeys = z.lazy(() =>
  z
    .record(
      z.string(),
      block("A holding that follows an index, kept at average cost.", {
        type: choice(INDEX_TYPES, "Its type in the standard formula."),
        follows: text(
          "the name of an index",
          "The model of its return: equity, property or one of models.indices. The one of its own name if absent.",
        ).optional(),
        market_value: number(q.AMOUNT, "Market value."),
        book_value: number(q.AMOUNT, "Book value, before impairment."),
        income_yield: number(q.YIELD, "Share of the market value paid out each year as dividends or rent.").default(0),
        impairment: number(
          q.AMOUNT,
          "The provision for lasting impairment (PDD) held against the book value.",
        ).optional(),
        currencies: z
          .record(z.string(), number(q.SHARE))
          .describe("Shares of the market value, by foreign currency, for the standard formula.")
          .optional(),
      }),
    )
    .describe("Holdings beside equity and property, by name."),
);

const swap = () =>
  block("A swap of a fixed rate for the one-year rate, with yearly payments, held to maturity.", {
    pays: choice(["fixed", "floating"], "The leg that the fund pays."),
    notional: number(q.AMOUNT, "Notional."),
    fixed_rate: number(q.RATE, "The fixed rate, less any margin on the floating leg."),
    start: number(q.whole([0, q.LONGEST_TERM]), "Years until it starts. 0 if absent.").optional(),
    term: number(q.TERM, "Years from today to the last payment, at most the horizon."),
    current_fixing: number(q.RATE, "The floating rate of the first year. Today's one-year rate if absent.").optional(),
    book_value: number(q.SIGNED_AMOUNT, "An upfront payment, written off in equal parts over the term.").default(0),
  });

const put = () =>
  block("A European put on an index, held to maturity.", {
    on: text("the name of a holding", "equity, the default, or one of assets.indices.").optional(),
    underlying: number(q.AMOUNT, "Today's value of what it covers: the index times the number of units."),
    strike: number(q.AMOUNT, "The amount that it guarantees: the strike price times the number of units."),
    term: number(q.TERM, "Years to expiry, at most the horizon."),
    dividend_yield: number(q.YIELD, "Share of the index paid out each year. 0 for a total-return index."),
    book_value: number(q.AMOUNT, "The premium not yet written off. It goes in equal parts over the term."),
  });

export const storedSwaps = z.lazy(() => z.array(swap()));
export const storedPuts = z.lazy(() => z.array(put()));

export const swapKeys = z.lazy(() => {
  const market_value = number(
    q.SIGNED_AMOUNT,
    "Its value to the fund. The fixed rate is adjusted to meet it.",
  ).optional();
  return z.array(swap().extend({ market_value }).describe("An interest-rate swap.")).describe("Interest-rate swaps.");
});

export const putKeys = z.lazy(() => {
  const market_value = number(q.AMOUNT, "Its price. The strike is adjusted to meet it.").optional();
  return z.array(put().extend({ market_value }).describe("A European put.")).describe("Equity puts.");
});
