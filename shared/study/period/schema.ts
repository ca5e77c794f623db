// The keys of a study's `period` block: what happened since the last closing, which positions alone do not show.

import * as z from "zod";
import { NEW_ROWS } from "../../capital/movement/period.ts";
import { block, choice, date, number } from "../../io/yaml/fields.ts";
import * as q from "../common/quantities.ts";

const TOTAL_RETURN = q.decimal([-0.99, 2], [-0.7, 0.7]);
const MOVE = q.decimal([-0.2, 0.2], [-0.05, 0.05]);

export const periodSchema = z.lazy(() =>
  block("What happened since the last closing, for movement.", {
    since: date("The date of that closing."),
    equity: number(TOTAL_RETURN, "Total return over the whole period.").optional(),
    property: number(TOTAL_RETURN, "Total return over the whole period.").optional(),
    indices: z
      .record(z.string(), number(TOTAL_RETURN))
      .describe("By named index: its total return. By default it shares the surprise in equity, or in property.")
      .optional(),
    spreads: number(MOVE, "The move of credit spreads. By default, the mean that the lines' prices show.").optional(),
    government_spreads: number(MOVE, "The same for government bonds.").optional(),
    inflation: number(q.decimal([-0.2, 0.5], [-0.03, 0.15]), "The rise in prices over the whole period.").optional(),
    dividends: number(q.AMOUNT, "Paid to the shareholder. By default, what the opening's plan expects.").optional(),
    capital_paid_in: number(q.AMOUNT, "Paid in by the shareholder.").optional(),
    new_rows: choice(
      NEW_ROWS,
      "The model points written in the period: all whose id the opening lacks, or only those of them with seniority 0.",
    ).optional(),
  }),
);
