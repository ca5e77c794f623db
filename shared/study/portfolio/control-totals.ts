import type * as z from "zod";
import { annuityReserve } from "../../fund/life.ts";
import { marketValues } from "../../fund/market-value.ts";
import { bookAssets, roundingError, shareholderCapital, total, unitLinkedReserves } from "../../fund/portfolio.ts";
import { sum } from "../../numerics/statistics.ts";
import type { Report } from "../findings.ts";
import { percent } from "../quantities.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Draft } from "../validate.ts";
import type { controlTotals } from "./schema.ts";

type Stated = z.output<typeof controlTotals>;
export type ControlTotals = Record<Name, number>;
type Name = Exclude<keyof Stated, "tolerance">;

/** What a study adds up to, under the keys of `control_totals`. */
export function controlTotalsOf(study: Snapshot): ControlTotals {
  const { liabilities } = study;
  const { model_points, annuities = [] } = liabilities;
  return {
    market_assets: sum(Object.values({ ...marketValues(study, study), unit_linked: 0 })),
    book_assets: bookAssets(study),
    reserve: total(model_points, (point) => point.reserve),
    unit_linked_reserve: unitLinkedReserves(study),
    annuity_reserve: total(annuities, (line) => annuityReserve(liabilities, line)),
    policies: total([...model_points, ...annuities], (line) => line.policies),
    shareholder_capital: shareholderCapital(study),
  };
}

const shown = (figure: number) =>
  figure.toLocaleString("en", Math.abs(figure) < 1e4 ? { maximumSignificantDigits: 6 } : { maximumFractionDigits: 2 });

export function checkControlTotals(study: Snapshot, stated: NonNullable<Draft<Stated>>, report: Report): void {
  const tolerance = stated.tolerance ?? 0;
  const totals = controlTotalsOf(study);
  for (const name of Object.keys(totals) as Name[]) {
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
