import { realWorldCredit } from "../credit/schema.ts";
import { block, number } from "../fields.ts";
import * as q from "../quantities.ts";

const premium = (asset: string) =>
  block(`The real-world return of ${asset}.`, {
    risk_premium: number(q.RISK_PREMIUM, "Added to the year's log return.").default(0),
  });

export const realWorld = block("What the real-world year adds to a risk-neutral one.", {
  rates: block("Real-world interest rates.", {
    drift: number(q.SPREAD, "Added to the short rate over the year.").default(0),
  }).optional(),
  equity: premium("equity").optional(),
  property: premium("property").optional(),
  inflation: block("Real-world inflation.", {
    drift: number(q.SPREAD, "Added to the year's log inflation.").default(0),
  }).optional(),
  credit: realWorldCredit.optional(),
});
