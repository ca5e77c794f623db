import { roundingError, shareholderCapital } from "../../fund/portfolio.ts";
import type { UserRules } from "../../fund/rules/keys.ts";
import { ownColumns } from "../../fund/rules/program.ts";
import type { Path, Report } from "../../io/diagnostics.ts";
import type { Source } from "../../io/read-context.ts";
import { Unread } from "../../io/tables/mapping/unread.ts";
import type { Draft } from "../../io/yaml/validate.ts";
import { checkPricesIfAny } from "../assets/checks.ts";
import { fitAssetsToPrices, lookThrough, readAssets } from "../assets/read.ts";
import { reportForFund } from "../common/check.ts";
import type { Closing } from "../common/extract.ts";
import type { FundSnapshot } from "../common/snapshot.ts";
import { checkAnnuityHorizon } from "../liabilities/checks.ts";
import { readLiabilities } from "../liabilities/read.ts";
import type { FundKeys } from "./schema.ts";

/** What the readers of a fund need to know of the economy. */
export interface FundSetting extends Pick<Closing, "valuationDate" | "currency"> {
  /** The credit model's ratings. */
  readonly ratings?: Draft<readonly string[]>;
}

/** The assets and liabilities of the fund whose keys stand at `at`, with the contents of each table in place of its name. */
export async function readFund(
  source: Source,
  keys: FundKeys,
  at: Path,
  { ratings, ...setting }: FundSetting,
  company?: Unread,
) {
  const report = reportForFund(at, source.readContext.report);
  const closing = { ...source, ...setting, at, report, unread: new Unread(true, company) };
  const assets = await readAssets(closing, keys.assets, ratings, keys.management?.equity_cost === "fifo");
  const fund = {
    assets,
    ...(keys.assets &&
      (keys.assets.inventory !== undefined || keys.assets.look_through !== undefined) &&
      (await (await lookThrough()).withLookThrough(closing, assets, keys.assets, ratings, keys.standard_formula))),
    liabilities: await readLiabilities(
      closing,
      keys.liabilities,
      ownColumns((keys.rules ?? undefined) as UserRules | undefined),
    ),
  };
  closing.unread.report(source.diagnostics);
  return fund;
}

/**
 * Sets a fund against prices and control totals, which must wait until the rest of the study is sound. `read` is the
 * economy with that one fund. A stored snapshot has no `keys`.
 */
export async function reconcileFund(
  read: FundSnapshot,
  keys: FundKeys | undefined,
  at: Path,
  reportInStudy: Report,
): Promise<FundSnapshot> {
  const report = reportForFund(at, reportInStudy);
  const snapshot = await fitAssetsToPrices(read, keys?.assets ?? null, report);
  checkAnnuityHorizon(snapshot, report);
  await checkPricesIfAny(snapshot, report);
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
