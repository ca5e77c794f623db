// The keys of a real closing. Blocks that most studies leave out are built on first use.

import * as z from "zod";
import { mapping, type TableKeys, table } from "../../io/tables/mapping/table-keys.ts";
import { block, choice, file, flag, isBlock, number, oneOf, text } from "../../io/yaml/fields.ts";
import * as q from "../common/quantities.ts";
import { LAPSE_PRESETS } from "../liabilities/lapse-presets.ts";

const BASES = ["included", "excluded"] as const;
type Basis = (typeof BASES)[number];

/** What a bond may have beyond a fixed coupon and one redemption. */
export const FEATURES = [
  "floating",
  "indexed",
  "callable",
  "convertible",
  "perpetual",
  "amortising",
  "stepped",
  "structured",
] as const;
export type Feature = (typeof FEATURES)[number];

export interface BondKeys extends TableKeys {
  readonly valued_as_fixed?: readonly Feature[];
  readonly accrued_interest?: Basis | { readonly book_value: Basis; readonly market_value: Basis };
}

const accruedInterest = z.lazy(() => {
  const description = "Whether the file's values hold the interest accrued since the last coupon.";
  const basis = choice(BASES, description);
  const each = block(description, { book_value: basis, market_value: basis });
  return oneOf(description, [basis, each], (input) => (isBlock(input) ? each : basis));
});

const valuedAsFixed = z
  .lazy(() =>
    z
      .array(choice(FEATURES, "A kind of bond."))
      .describe(
        "Kinds of bond that are valued with a fixed coupon and one redemption, with a warning. Others are refused.",
      ),
  )
  .optional();

export const bonds = table("A table of bonds.", {
  accrued_interest: accruedInterest.optional(),
  valued_as_fixed: valuedAsFixed,
});
export const linkers = table("A table of inflation-linked bonds.", { valued_as_fixed: valuedAsFixed });

export const statedHolding = (asset: string) =>
  block(`The fund's ${asset}.`, {
    market_value: number(q.AMOUNT, "Market value."),
    book_value: number(q.AMOUNT, "Book value, before impairment."),
    income_yield: number(q.YIELD, "Share of the market value paid out each year as dividends or rent.").default(0),
    impairment: number(q.AMOUNT, "The provision for lasting impairment (PDD) held against the book value.").optional(),
  });

export function holding(asset: string) {
  const stated = statedHolding(asset);
  const [name, lines] = [file(`A table of ${asset} lines.`), mapping(`A table of ${asset} lines.`, {})];
  return oneOf(`The fund's ${asset}: its totals, or a table of lines.`, [stated, name, lines], (input) => {
    if (typeof input === "string") return name;
    return isBlock(input) && "file" in input ? lines : stated;
  });
}

export const rateOption = z.lazy(() =>
  block("An option on interest rates, held to maturity. Give notional or premium.", {
    notional: number(q.AMOUNT, "Notional.").optional(),
    premium: number(q.AMOUNT, "Its market value today, from which the notional is found.").optional(),
    strike: number(q.RATE, "Strike rate."),
    term: number(q.TERM, "Years of payments, at most the horizon."),
    reference_term: number(q.TERM, "Term in years of the zero rate that is capped or floored."),
    book_value: number(q.AMOUNT, "Written off in equal parts over the term. The premium if absent.").optional(),
  }),
);

const shipped = text("a table's name", "TH00-02, TF00-02, TH/TF00-02, TGH05, TGF05 or TGH/TGF05.");
const ownTable = mapping("A table of lx or qx by age and, if need be, by sex and year of birth.", {
  generations: z
    .lazy(() => choice(["lx", "qx"], "What the table holds, if it has a column for each year of birth."))
    .optional(),
});

export const mortality = oneOf("A statutory table by name, or your own.", [shipped, ownTable], (input) =>
  isBlock(input) ? ownTable : shipped,
);

export const lapseRates = z
  .array(number(q.SHARE))
  .min(1, "Give at least one rate: [0] for no lapses.")
  .describe("Yearly lapse rates by seniority from 0. The last one repeats.");
const lapseTable = mapping("A table of lapse rates by seniority.", {});

export const structuralLapse = oneOf("Yearly lapse rates: a list, or a table.", [lapseRates, lapseTable], (input) =>
  isBlock(input) ? lapseTable : lapseRates,
);

const referenceTerm = number(q.TERM, "Term in years of the reference rate, which the target rate follows too.");

export const lapseLaw = block("Lapses driven by the gap: the credited rate less the reference rate.", {
  reference_term: referenceTerm,
  alpha: number(q.SIGNED_SHARE, "Gap at and under which max is added."),
  beta: number(q.SIGNED_SHARE, "Gap under which lapses start to rise."),
  gamma: number(q.SIGNED_SHARE, "Gap over which lapses start to fall."),
  delta: number(q.SIGNED_SHARE, "Gap at and over which min is added."),
  min: number(q.SIGNED_SHARE, "Added to the lapse rate at delta: zero or negative."),
  max: number(q.SIGNED_SHARE, "Added to the lapse rate at alpha: zero or positive."),
});

const lapsePreset = z.lazy(() =>
  block("One of the French supervisor's laws.", {
    reference_term: referenceTerm,
    preset: choice(Object.keys(LAPSE_PRESETS) as (keyof typeof LAPSE_PRESETS)[], "A bound, or their midpoint."),
  }),
);

export const dynamicLapse = oneOf("Lapses driven by rates: a law, or a preset.", [lapseLaw, lapsePreset], (input) =>
  isBlock(input) && "preset" in input ? lapsePreset : lapseLaw,
);

export const unitLinked = z.lazy(() =>
  block("What backs unit-linked reserves, one for one and apart from assets.", {
    equity_share: number(q.SHARE, "The share in equity, restored each year. The rest is in a zero-coupon bond."),
    bond_term: number(q.TERM, "That bond's term in years."),
    expense_rate: number(q.CHARGE, "Yearly expenses, as a share of the unit-linked reserves.").default(0),
  }),
);

export const targetWeights = z.lazy(() => {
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

export const provisions = z.lazy(() =>
  block("The provisions for lasting impairment (PDD) and for liquidity risk (PRE).", {
    impairment_threshold: number(q.SHARE, "A holding is impaired once it is this share under its cost."),
    liquidity_years: number(q.whole([1, 8]), "Years over which the PRE is built up."),
  }),
);

export const sharingVariants = {
  interim_bonus: number(
    q.SHARE,
    "Those who leave get this share of last year's rate above their guarantee.",
  ).optional(),
  carry_forward: flag("Whether a negative balance is set against later surplus.").optional(),
  capitalisation_share: number(
    q.SHARE,
    "Policyholders' share of the capitalisation reserve at the horizon.",
  ).optional(),
};

export const controlTotals = z.lazy(() => {
  const total = (description: string) => number(q.SIGNED_AMOUNT, description).optional();
  return block("Figures from the insurer's own books, which the study must add up to.", {
    market_assets: total("Assets at market value, with accrued interest, unit-linked ones aside."),
    book_assets: total("The same at book value."),
    reserve: total("The model points' reserves, unit-linked ones aside."),
    unit_linked_reserve: total("Their unit-linked reserves."),
    annuity_reserve: total("The reserves of annuities in payment."),
    policies: number(q.HEADCOUNT, "Policies of model points and annuities.").optional(),
    shareholder_capital: total("Book assets less all reserves and provisions."),
    tolerance: number(q.decimal([0, 0.1], [0, 0.01]), "The gap allowed, as a share of each total.").default(0.0001),
  });
});
