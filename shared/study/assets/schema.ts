import * as z from "zod";
import { type Bond, type Linker, SPREAD_CLASSES } from "../../fund/fund.ts";
import { mapping, type TableKeys, table } from "../../io/tables/mapping/table-keys.ts";
import { block, choice, file, isBlock, number, oneOf } from "../../io/yaml/fields.ts";
import type { Draft } from "../../io/yaml/validate.ts";
import { agencyStep } from "../common/agency-ratings.ts";
import * as q from "../common/quantities.ts";
import { DATED, layout, storedList, storedRows } from "../common/schema.ts";
import { lookThroughKeys, storedUnplaced } from "./look-through/schema.ts";
import { namedHoldingKeys, putKeys, storedPuts, storedSwaps, swapKeys } from "./other-schema.ts";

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
        "Kinds of bond that are valued with a fixed coupon and one redemption, with a warning. Floaters are otherwise valued as such, and other kinds are refused.",
      ),
  )
  .optional();

const ofBonds = { accrued_interest: accruedInterest.optional(), valued_as_fixed: valuedAsFixed };
const bonds = table("A table of bonds.", ofBonds);
const linkers = table("A table of inflation-linked bonds.", { valued_as_fixed: valuedAsFixed });

const statedHolding = (asset: string) =>
  block(`The fund's ${asset}.`, {
    market_value: number(q.AMOUNT, "Market value."),
    book_value: number(q.AMOUNT, "Book value, before impairment."),
    income_yield: number(q.YIELD, "Share of the market value paid out each year as dividends or rent.").default(0),
    impairment: number(q.AMOUNT, "The provision for lasting impairment (PDD) held against the book value.").optional(),
  });

function holding(asset: string) {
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

export const assetsSchema = block("What the fund holds.", {
  cash: number(q.SIGNED_AMOUNT, "Cash, which may be negative.").default(0),
  bonds: bonds.optional(),
  linkers: linkers.optional(),
  equity: holding("equity").optional(),
  property: holding("property").optional(),
  indices: namedHoldingKeys.optional(),
  caps: z.array(rateOption).describe("Interest-rate caps.").prefault([]),
  floors: z.array(rateOption).describe("Interest-rate floors.").optional(),
  swaps: swapKeys.optional(),
  puts: putKeys.optional(),
  inventory: table("A table of assets of any class, each with its CIC code.", ofBonds).optional(),
  look_through: lookThroughKeys.optional(),
});

export type AssetKeys = Draft<z.output<typeof assetsSchema>>;

export const BOND = {
  id: "text",
  nominal: q.AMOUNT,
  coupon: q.RATE,
  term: q.plain([-q.LONGEST_TERM, q.LONGEST_TERM]),
  frequency: q.whole([0, 12]),
  floating_margin: q.SPREAD,
  book_value: q.AMOUNT,
  market_value: q.AMOUNT,
  rating: "text",
  credit_step: { words: ["government", "unrated"], or: q.whole([0, 6]), decode: agencyStep },
  spread_class: { words: SPREAD_CLASSES },
  spread_stress: q.SHARE,
  issuer: "text",
  currency: "text",
} as const;

export const BONDS = layout({
  fields: { ...BOND, maturity_date: "date", accrued_interest: q.SIGNED_AMOUNT, ...DATED },
  required: ["id", "nominal", "coupon", "term", "book_value"],
  instead: { term: ["maturity_date"] },
  priced: ["book_value", "market_value", "accrued_interest"],
  years: { term: "exact" },
  yearly: ["coupon"],
});

export const LINKER = {
  id: "text",
  nominal: q.AMOUNT,
  coupon: q.RATE,
  term: q.TERM,
  book_value: q.AMOUNT,
  index_ratio: q.plain([0.1, 20]),
} as const;

export const LINKERS = layout({
  fields: { ...LINKER, market_value: q.AMOUNT, maturity_date: "date", ...DATED },
  required: Object.keys(LINKER),
  instead: { term: ["maturity_date"] },
  // A linker is quoted before indexing, so its price times its nominal is not its market value.
  priced: ["book_value"],
  years: { term: "nearest" },
  yearly: ["coupon"],
});

export const HOLDINGS = layout({
  fields: {
    id: "text",
    market_value: q.AMOUNT,
    book_value: q.AMOUNT,
    income_yield: q.YIELD,
    impairment: q.AMOUNT,
    years_held: q.plain([0, 500]),
    purchase_date: "date",
    ...DATED,
  },
  required: ["market_value", "book_value"],
  instead: { years_held: ["purchase_date"] },
  years: { years_held: "exact" },
  yearly: ["income_yield"],
});

/** The assets as a snapshot holds them, with each table read in. */
export function storedAssets() {
  const amount = number(q.AMOUNT);
  const flows = z.array(number(q.plain([-1e6, 1e6]))).optional();
  const lots = storedList(z.strictObject({ market_value: amount, book_value: amount }));
  const held = statedHolding("holding").extend({ lots: lots.optional() }).optional();
  const options = z.array(rateOption.unwrap().omit({ premium: true }).extend({ notional: amount, book_value: amount }));
  return assetsSchema.omit({ inventory: true, look_through: true }).extend({
    unplaced: storedUnplaced.optional(),
    bonds: storedRows<Bond>(
      { ...BONDS, fields: BOND },
      { flows, floating_flows: flows, flows_spread: number(q.plain([-10, 10])).optional() },
    ),
    linkers: storedRows<Linker>({ ...LINKERS, fields: LINKER }).optional(),
    equity: held,
    property: held,
    caps: options.prefault([]),
    floors: options.optional(),
    swaps: storedSwaps.optional(),
    puts: storedPuts.optional(),
  });
}
