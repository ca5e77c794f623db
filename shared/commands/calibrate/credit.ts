import { fundNames, fundsOf } from "../../fund/company.ts";
import { adjustmentSpreads } from "../../fund/rated-bonds.ts";
import { spreadCurves } from "../../market/credit/spreads.ts";
import { mean, variance } from "../../numerics/statistics.ts";
import { yearsToSettle } from "../../scenarios/credit/calibration.ts";
import type { CreditParameters } from "../../scenarios/credit/parameters.ts";
import type { CreditRecord } from "../../scenarios/credit/record.ts";
import { everyYearlyPremium, type YearlyPremiums } from "../../scenarios/credit/yearly-premiums.ts";
import type { Snapshot } from "../../study/common/snapshot.ts";

/** Credit in the result of `calibrate`. */
export interface CreditCalibration extends Partial<CreditRecord> {
  /** Until the mean premium is within a tenth of μ. Null if it never is. */
  readonly years_to_settle: number | null;
  /** Today's zero-coupon spreads, by rating. */
  readonly curves: readonly { readonly term: number; readonly spreads: readonly number[] }[];
  readonly deterministic_premiums?: readonly YearlyPremiums[];
  /** The z of each rated line that has a market value. In a company, its fund's name stands before its id. */
  readonly adjustments: readonly { readonly id: string; readonly rating: string; readonly adjustment: number }[];
  /** Their mean and standard deviation, each line counting once. The deviation of one line is null. */
  readonly adjustments_by_rating: readonly {
    readonly rating: string;
    readonly lines: number;
    readonly mean: number;
    readonly deviation: number | null;
  }[];
}

const TERMS = [1, 2, 3, 5, 7, 10, 15, 20, 30, 50];

export function creditCalibration(snapshot: Snapshot, model: CreditParameters): CreditCalibration {
  const record = snapshot.calibration?.credit;
  const curves = spreadCurves(model, model.recovery);
  const settling = yearsToSettle(model);
  const names = fundNames(snapshot);
  const lines = fundsOf(snapshot).flatMap((fund, k) =>
    adjustmentSpreads(fund, fund).map((line) => ({ ...line, prefix: names.length > 0 ? `${names[k]}: ` : "" })),
  );
  const adjustments = lines.flatMap(({ bond: { id, rating, market_value }, adjustment, prefix }) =>
    rating === undefined || market_value === undefined || adjustment === undefined
      ? []
      : [{ id: prefix + id, rating, adjustment }],
  );
  const byRating = model.ratings.flatMap((rating) => {
    const values = adjustments.filter((line) => line.rating === rating).map((line) => line.adjustment);
    const deviation = values.length > 1 ? Math.sqrt(variance(values)) : null;
    return values.length > 0 ? [{ rating, lines: values.length, mean: mean(values), deviation }] : [];
  });
  return {
    ...record,
    years_to_settle: Number.isFinite(settling) ? settling : null,
    curves: TERMS.map((term) => ({ term, spreads: curves(model, term) })),
    ...(record?.quotes && { deterministic_premiums: everyYearlyPremium(model, record.quotes.spreads) }),
    adjustments,
    adjustments_by_rating: byRating,
  };
}
