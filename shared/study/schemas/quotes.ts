import * as z from "zod";
import { block, choice, date, file, number, numberOr, text } from "../fields.ts";
import * as q from "../quantities.ts";

export const UNITS = ["decimal", "percent", "bp"] as const;
export type Unit = (typeof UNITS)[number];

const only = <Entry extends z.ZodType>(entry: Entry, description: string) =>
  z.array(entry).min(1, "Give at least one, or remove the key.").describe(description).optional();

const common = () => ({
  file: file("A list or matrix of quotes, as CSV or a workbook, or an ORE market data file."),
  sheet: text("a sheet's name", "In a workbook of several sheets: the one to read.").optional(),
  underlying: text("a name", "In an ORE file: the currency, or the equity's name.").optional(),
  date: date("The day of the quotes."),
  unit: choice(UNITS, "Of the volatilities or prices. Needed unless each has % or bp after it.").optional(),
  strike_unit: choice(UNITS, "Of the strikes, offsets and forwards. Decimal if absent.").optional(),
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
