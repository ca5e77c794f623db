import type * as z from "zod";
import { roundingError } from "../../fund/portfolio.ts";
import type { Report } from "../../io/diagnostics.ts";
import { percent } from "../../io/quantity.ts";
import type { Draft } from "../../io/yaml/validate.ts";
import type { FundSnapshot } from "../common/snapshot.ts";
import type { controlTotals } from "./schema.ts";
import { type ControlTotals, controlTotalsOf } from "./totals.ts";

type Stated = z.output<typeof controlTotals>;

const shown = (figure: number) =>
  figure.toLocaleString("en", Math.abs(figure) < 1e4 ? { maximumSignificantDigits: 6 } : { maximumFractionDigits: 2 });

export function checkControlTotals(study: FundSnapshot, stated: NonNullable<Draft<Stated>>, report: Report): void {
  const tolerance = stated.tolerance ?? 0;
  const totals = controlTotalsOf(study);
  for (const name of Object.keys(totals) as (keyof ControlTotals)[]) {
    const expected = stated[name];
    if (typeof expected !== "number") continue;
    const gap = totals[name] - expected;
    const rounding = name === "policies" ? 1e-9 * expected : roundingError(study);
    if (Math.abs(gap) <= tolerance * Math.abs(expected) + rounding) continue;
    report(["control_totals", name], {
      message: `The study adds up to ${shown(expected + gap)}, which is ${shown(Math.abs(gap))} ${gap > 0 ? "over" : "under"} the stated ${shown(expected)}.`,
      remedy: `Look for a row that is missing or repeated, or a wrong unit. The tolerance is ${percent(tolerance)}.`,
    });
  }
}
