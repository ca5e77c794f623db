import { BondPricer } from "../../fund/bond-lines.ts";
import { CreditPricer } from "../../fund/credit-pricer.ts";
import type { Report } from "../../io/diagnostics.ts";
import { percent } from "../../io/quantity.ts";
import { spreadCurves } from "../../market/credit/spreads.ts";
import type { FundSnapshot } from "../common/snapshot.ts";

/** A bond that needs a wider adjustment spread more likely has the wrong rating, or a price in another unit. */
const USUAL_ADJUSTMENT = 0.05;

/** What takes the model's prices, and so waits until the rest of a study is sound. */
export function checkPrices(study: FundSnapshot, report: Report): void {
  const pricer = new BondPricer(study, study);
  for (const [i, bond] of study.assets.bonds.entries()) {
    const adjustment = pricer.adjustment(bond);
    const path = ["assets", "bonds", i, "market_value"];
    const remedy = `Check ${bond.rating ? "the rating, " : ""}the term, and that this is the value of the whole line, in the unit of its nominal.`;
    if (adjustment === undefined) {
      report(path, { message: `No spread within ±100% reprices the bond to ${bond.market_value}.`, remedy });
    } else if (Math.abs(adjustment) > USUAL_ADJUSTMENT) {
      const message = `The price lies ${Math.round(1e4 * adjustment)} bp from the ${bond.rating ?? "risk-free"} curve.`;
      report(path, { message, remedy, warning: true });
    }
  }

  const { credit } = study.models;
  const spread = study.management.competitor_spread;
  if (!credit || !spread || new CreditPricer(study, study).spreadMix(spread)) return;
  const widest = Math.max(...spreadCurves(credit, credit.recovery)(credit, spread.term));
  report(["management", "competitor_spread", "level"], {
    message: `No rating has so wide a spread at ${spread.term} years.`,
    remedy: `Give at most ${percent(Math.floor(1e4 * widest) / 1e4)}, or a rating.`,
  });
}
