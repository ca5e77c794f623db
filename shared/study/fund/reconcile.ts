import { roundingError, shareholderCapital } from "../../fund/portfolio.ts";
import type { Report } from "../../io/diagnostics.ts";
import type { Snapshot } from "../common/snapshot.ts";
import type { DraftStudy } from "../schema.ts";

/**
 * What takes prices or whole totals, and so waits until the rest of a study is sound. Each step is loaded only by a
 * study that needs it. A stored snapshot has no `keys`.
 */
export async function reconcile(read: Snapshot, keys: DraftStudy | undefined, report: Report): Promise<Snapshot> {
  const options = [...(keys?.assets?.caps ?? []), ...(keys?.assets?.floors ?? [])];
  const sized = options.some((option) => option?.premium !== undefined)
    ? (await import("../assets/size-options.ts")).sizeOptions(read, keys?.assets ?? null, report)
    : read;
  const snapshot = sized.assets.linkers?.some((line) => "market_value" in line)
    ? (await import("../assets/reprice-linkers.ts")).repriceLinkers(sized, report)
    : sized;
  if (snapshot.liabilities.annuities)
    (await import("../liabilities/annuity-horizon.ts")).checkAnnuityHorizon(snapshot, report);
  if (snapshot.models.credit || snapshot.assets.bonds.some((bond) => bond.market_value !== undefined))
    (await import("../assets/price-checks.ts")).checkPrices(snapshot, report);
  const totals = keys?.control_totals;
  if (totals) (await import("./control-totals.ts")).checkControlTotals(snapshot, totals, report);

  const capital = shareholderCapital(snapshot);
  if (capital < -roundingError(snapshot) && totals?.shareholder_capital === undefined) {
    report(["assets"], {
      message: `At book value, reserves and provisions exceed the assets by ${Number((-capital).toPrecision(9))}.`,
      remedy: "Look for missing assets or a wrong unit. If it is so, state control_totals.shareholder_capital.",
      warning: true,
    });
  }
  return snapshot;
}
