import * as z from "zod";
import { block, byName, choice, file, flag, number, text } from "../../io/yaml/fields.ts";
import * as q from "../common/quantities.ts";
import { storedList } from "../common/schema.ts";
import { rateTableKeys } from "./rate-table-keys.ts";

export { mappingKeys, rateTableKeys, tableKeysIn } from "./rate-table-keys.ts";

const ufr = number(q.RATE, "Ultimate forward rate, compounded annually.");
const ALPHA = q.decimal([0.01, 2], [0.01, 1]);

const extrapolation = z.lazy(() =>
  byName("How the curve is built from its liquid rates.", "method", {
    "smith-wilson": block("EIOPA's method until 30 January 2027.", {
      method: choice(["smith-wilson"], "The method's name."),
      ufr,
      llp: number(q.TERM, "Last liquid point, in years. Later rates are not used.").optional(),
      alpha: number(ALPHA, "Speed of convergence. Found by EIOPA's search if absent.").optional(),
      convergence: number(q.TERM, "Years from llp to convergence. max(40, 60 − llp) if absent.").optional(),
      va: number(q.SPREAD, "A volatility adjustment, added to the zero rates up to llp.").optional(),
    }),
    "smoothing-point": block("The method from 30 January 2027.", {
      method: choice(["smoothing-point"], "The method's name."),
      ufr,
      fsp: number(q.TERM, "First smoothing point, in years."),
      weights: z
        .record(z.string(), number(q.SHARE))
        .describe("Weights of the last liquid forward rate, by maturity from fsp on. They add up to 100%."),
      alpha: number(ALPHA, "Speed of convergence. 11% if absent.").optional(),
      phasing_in: flag("Whether alpha is that of the phasing-in, in the year of the valuation date.").optional(),
      va: number(q.SPREAD, "A volatility adjustment, added to the forward rates up to fsp.").optional(),
    }),
  }),
);

export const curveSchema = block("Today's risk-free curve: give one of file, eiopa, swaps, qb and implied.", {
  file: file("A table of maturity and zero rate.").optional(),
  eiopa: file("EIOPA's term-structure workbook, the monthly zip, or a CSV with one column a country.").optional(),
  swaps: file("A table of maturity and par swap rate, with annual coupons.").optional(),
  qb: file("EIOPA's Qb_SW workbook of Smith-Wilson vectors.").optional(),
  implied: flag("Whether the curve is the one that vasicek or cir rates have with no shift.").optional(),
  country: text("a country", "With eiopa or qb: a name or ISO code. Euro if absent.").optional(),
  volatility_adjustment: flag("With eiopa or qb: whether to read the curve with VA. False if absent.").optional(),
  cra: number(q.decimal([0, 0.02], [0, 0.0035]), "With swaps: the credit risk adjustment taken off them.").optional(),
  ...rateTableKeys(),
  extrapolation: extrapolation.optional(),
});

/** The keys that may name the curve's file. */
export const SOURCES = ["file", "eiopa", "swaps", "qb"] as const;
export type CurveSource = (typeof SOURCES)[number];
export type CurveKeys = z.output<typeof curveSchema>;

/** The curve as a snapshot holds it. */
export function storedCurve() {
  const rates = storedList(number(q.ZERO_RATE));
  return z.strictObject({ rates, basic_rates: rates.optional(), ufr: number(q.RATE).optional() });
}
