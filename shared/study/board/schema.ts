// The keys that a report's first page reads. They change no valuation.

import * as z from "zod";
import { block, choice, number } from "../../io/yaml/fields.ts";
import { AMOUNT_UNITS } from "../common/board-keys.ts";
import * as q from "../common/quantities.ts";

const RATIO = q.decimal([0, 10], [0.5, 4]);

export const boardKeys = {
  thresholds: z
    .lazy(() =>
      block("The company's own thresholds for its solvency ratio, from the lowest to the highest.", {
        limit: number(RATIO, "Under it there is a breach, in reports and in a plan.").optional(),
        alert: number(RATIO, "Under it the board is alerted.").optional(),
        target: number(RATIO, "The ratio that the company aims at.").optional(),
      }),
    )
    .optional(),
  reported_unit: choice(
    AMOUNT_UNITS,
    "What the study's amounts are in, so that a report can show millions. units if absent. It rescales no input.",
  ).optional(),
};
