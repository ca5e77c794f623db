import * as z from "zod";
import { UNITS } from "../../io/tables/cells.ts";
import { mapping } from "../../io/tables/mapping/table-keys.ts";
import { block, choice, date, file, number, numberOr, text } from "../../io/yaml/fields.ts";
import * as q from "../common/quantities.ts";

const only = <Entry extends z.ZodType>(entry: Entry, description: string) =>
  z.array(entry).min(1, "Give at least one, or remove the key.").describe(description).optional();

/** How any table of market data is read. */
export function gridKeys() {
  const { sheet, columns, where, unread } = mapping("", {}).unwrap().shape;
  return { sheet, columns, where, unread };
}

export const periodUnit = () =>
  choice(
    ["years", "months", "days"],
    "Of periods given as plain numbers. Years, unless the table says otherwise.",
  ).optional();

const common = () => ({
  file: file("A list or matrix of quotes, as CSV or a workbook, or an ORE market data file."),
  ...gridKeys(),
  underlying: text("a name", "In an ORE file: the currency, or the equity's name.").optional(),
  date: date("The day of the quotes."),
  unit: choice(UNITS, "Of the volatilities or prices. Needed unless each has % or bp after it.").optional(),
  strike_unit: choice(UNITS, "Of the strikes, offsets and forwards. Decimal if absent.").optional(),
  period_unit: periodUnit(),
  across: choice(["strikes", "offsets"], "What the columns of a smile are, if their labels do not show it.").optional(),
  wings: choice(
    ["volatilities", "spreads"],
    "What a smile holds away from the money: spreads are added to the volatility at the money.",
  ).optional(),
  day_count: choice(["act/365", "act/360"], "Of the expiries given as plain numbers. act/365 if absent.").optional(),
  expiries: only(
    number(q.plain([0.001, 150])),
    "Fit only these expiries, in years: 0.5 for 6M. For caps, their maturities.",
  ),
  strikes: only(numberOr("atm", q.decimal([-1, 1e9])), "Fit only these strikes or offsets; atm is at the money."),
});

export const rateQuotes = z.lazy(() =>
  block("Options to fit the model to. A parameter stated beside them is held.", {
    ...common(),
    instrument: choice(["swaption", "cap", "caplet"], "What is quoted."),
    convention: choice(["normal", "black", "shifted-black", "price"], "The kind of volatility, or price."),
    shift: number(q.SHIFT, "With shifted-black: the shift of the quotes.").optional(),
    tenors: only(number(q.TERM), "Fit only these swap tenors, in years."),
  }),
);

export const equityQuotes = z.lazy(() =>
  block("Calls to fit the model to.", {
    ...common(),
    convention: choice(["black", "price"], "Black volatility, or price as a share of the index."),
  }),
);

/** The keys of either block. */
export type QuoteKeys = Omit<z.output<typeof rateQuotes>, "instrument"> & {
  readonly instrument: z.output<typeof rateQuotes>["instrument"] | "call";
};
