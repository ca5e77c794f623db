import * as z from "zod";
import { block, choice, date, file, text } from "../fields.ts";
import { UNITS } from "./quotes.ts";

export const seriesKeys = () => ({
  file: file("A table with a date in each row."),
  column: text("a column's name", "The column of the values."),
  where: z
    .record(z.string(), text("a value"))
    .describe("Read only the rows that hold these values, by column.")
    .optional(),
  from: date("Read nothing before this day.").optional(),
});

export const historySchema = z.lazy(() =>
  block("Series behind the parameters whose value is the word history.", {
    rates: block("The one-year rate.", { ...seriesKeys(), unit: choice(UNITS, "Of the rates.") }).optional(),
    equity: block("An equity index.", seriesKeys()).optional(),
    property: block("A property index.", seriesKeys()).optional(),
  }),
);

export type HistoryKeys = z.output<typeof historySchema>;
