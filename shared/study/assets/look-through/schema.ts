// The keys of funds that are looked through, and of the lines that could not be placed.

import * as z from "zod";
import { UNPLACED_REASONS } from "../../../fund/unplaced.ts";
import { block, choice, date, file, number, text } from "../../../io/yaml/fields.ts";
import * as q from "../../common/quantities.ts";
import { storedList } from "../../common/schema.ts";

const holding = () =>
  block("Units of a fund, with its manager's tripartite template (TPT).", {
    file: file("The TPT, as a CSV file or a workbook."),
    sheet: text("a sheet's name", "In a workbook of several sheets: the one to read.").optional(),
    portfolio: text("a code", "In a file of several funds or share classes: the code in field 1.").optional(),
    line: text("an id", "The line of assets.inventory that it replaces, and whose values it takes.").optional(),
    market_value: number(q.AMOUNT, "Of the units held, in the study's currency.").optional(),
    book_value: number(q.AMOUNT, "Of the units held, net of impairment.").optional(),
    units: number(
      q.plain([0, 1e15]),
      "The number held. Times the file's price, it must give the market value.",
    ).optional(),
    income_yield: number(q.YIELD, "Paid out each year on the fund's equity and property.").default(0),
    dated: date("The file's date, if it is earlier than the valuation date.").optional(),
    rates: choice(
      ["percent", "decimal"],
      "How the file writes coupons and margins. The standard says percent.",
    ).optional(),
    tolerance: number(q.decimal([0, 0.2]), "The gap allowed between the lines and the fund's value.").default(0.001),
    valued_as_fixed: z
      .array(choice(["callable", "indexed", "amortising", "stepped", "structured"], "A kind of bond."))
      .describe("Kinds of bond that are valued as plain ones to their final maturity. They are otherwise not placed.")
      .optional(),
    spread_stresses: z
      .record(z.string(), number(q.SHARE))
      .describe("By the code in field 14: a bond's fall in the spread shock, in place of the regulation's.")
      .optional(),
  });

export type HoldingKeys = z.output<ReturnType<typeof holding>>;

export const lookThroughKeys = z.lazy(() => z.array(holding()).describe("Funds that are looked through."));

export const storedUnplaced = z.lazy(() =>
  storedList(
    z.strictObject({
      id: text("a text"),
      cic: text("a text").optional(),
      market_value: number(q.SIGNED_AMOUNT),
      reason: choice(UNPLACED_REASONS, "Why the line could not be placed."),
    }),
  ),
);
