import * as z from "zod";
import { block, choice, corridor, flag, number, numberOr, oneOf, text } from "../../io/yaml/fields.ts";
import * as q from "../common/quantities.ts";

const purchase = () => ({
  share: number(q.SHARE, "Share of each year's bond purchases."),
  term: number(q.TERM, "Term in years."),
});

const newLinkers = z.lazy(() => block("Inflation-linked bonds that are bought.", purchase()));

const newRatedBonds = z.lazy(() => {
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

const competitorSpread = z.lazy(() =>
  block("A credit spread that competitors add to the reference rate. Give a rating or a level.", {
    weight: number(q.SHARE, "The share of the spread that is added."),
    term: number(q.TERM, "Term in years of the spread.").default(10),
    rating: text("a rating", "The rating whose spread it is.").optional(),
    level: number(q.YIELD, "The spread today, met by mixing the two ratings around it.").optional(),
  }),
);

const targetWeights = z.lazy(() => {
  const weights = (asset: string) =>
    z
      .array(number(q.SHARE))
      .min(1, "Give at least one share, or remove the key.")
      .describe(`Shares of ${asset} by year from 1. The last one repeats.`)
      .optional();
  return block("Shares of market value that a class follows in place of its corridor.", {
    equity: weights("equity"),
    property: weights("property"),
    cash: weights("cash"),
  });
});

const provisions = z.lazy(() =>
  block("The provisions for lasting impairment (PDD) and for liquidity risk (PRE).", {
    impairment_threshold: number(q.SHARE, "A holding is impaired once it is this share under its cost."),
    liquidity_years: number(q.whole([1, 8]), "Years over which the PRE is built up."),
  }),
);

const yieldProvision = z.lazy(() =>
  block(
    "The provision for a shortfall of yield (PAF), set up when 80% of the assets' yield is under the guaranteed rate.",
    {
      discount_rate: choice(
        ["asset_yield", "government_rate"],
        "Reserves are valued again at 80% of the assets' yield, or 60% of the ten-year rate.",
      ),
      duration: number(q.whole([1, 50]), "The mean years until the reserves are paid."),
    },
  ),
);

const weight = (asset: string) => corridor(`Least and greatest share of ${asset}, by market value.`).prefault([0, 1]);

export const managementSchema = block("The rules by which the fund is run.", {
  allocation: block("Corridors that the portfolio is traded back into each year. Bonds take the rest.", {
    equity: weight("equity"),
    property: weight("property"),
    cash: weight("cash"),
  }).prefault({}),
  index_corridors: z
    .lazy(() =>
      z
        .record(z.string(), corridor("Least and greatest share, by market value."))
        .describe("The corridors of assets.indices, by name. A holding that has none is not traded."),
    )
    .optional(),
  target_weights: targetWeights.optional(),
  equity_cost: choice(["average", "fifo"], "The cost of the equity that is sold. average if absent.").optional(),
  realise_equity_gains: number(
    q.SHARE,
    "The most of its unrealised gain on equity that the fund realises in a year to meet the target rate.",
  ).optional(),
  provisions: provisions.optional(),
  yield_provision: yieldProvision.optional(),
  new_bond_term: number(q.TERM, "Term in years of the risk-free bonds that are bought."),
  new_rated_bonds: newRatedBonds.optional(),
  new_linkers: newLinkers.optional(),
  competitor_spread: competitorSpread.optional(),
  target_rate: block("The rate that the insurer aims to credit.", {
    initial: number(q.RATE, "Last year's target."),
    smoothing: number(q.SHARE, "Weight of last year's target in this year's."),
    margin: number(q.SPREAD, "Taken off the reference rate."),
  }),
  profit_sharing: block("How profit is shared with policyholders.", {
    financial_share: number(q.SHARE, "Policyholders' share of financial income."),
    technical_share: number(q.SHARE, "Policyholders' share of a technical profit."),
    reserve_corridor: corridor("Least and greatest profit-sharing reserve, as a share of the reserves."),
    shareholder_support: numberOr(
      "unlimited",
      q.SHARE,
      "Share of the year's profit given up to reach the target, or unlimited.",
    ),
    interim_bonus: number(
      q.SHARE,
      "Those who leave get this share of last year's rate above their guarantee.",
    ).optional(),
    carry_forward: flag("Whether a negative balance is set against later surplus.").optional(),
    capitalisation_share: number(
      q.SHARE,
      "Policyholders' share of the capitalisation reserve at the horizon.",
    ).optional(),
  }),
});
