import { InputError, type Problem } from "../../errors.ts";
import { byFund, fundNames, fundsOf } from "../../fund/company.ts";
import { policiesIn } from "../../fund/policies/policies.ts";
import type { Unplaced } from "../../fund/unplaced.ts";
import { diskFiles } from "../../io/disk.ts";
import { canonicalJson, sha256 } from "../../io/hash.ts";
import type { FundSnapshot } from "../../study/common/snapshot.ts";
import { type ControlTotals, controlTotalsOf } from "../../study/fund/totals.ts";
import { isProgrammeStudy } from "../../study/programme/is-programme.ts";
import { readStudy } from "../../study/read-study.ts";

/** A fund's control totals, to set against the insurer's own books. */
export interface FundSummary extends ControlTotals {
  readonly model_points: number;
  readonly annuities: number;
  /** Lines, linkers included. */
  readonly bonds: number;
  /** At market value, unit-linked ones included. */
  readonly assets: number;
}

/** What a valid study holds. A company's totals are the sums of its funds'. */
export interface StudySummary extends FundSummary {
  readonly name: string;
  readonly valuation_date: string;
  readonly snapshot_hash: string;
  readonly horizon: number;
  readonly funds?: Readonly<Record<string, FundSummary>>;
  /** The lines of inventories and look-throughs that fit no class, if there are any. */
  readonly unplaced?: readonly (Unplaced & { readonly fund?: string })[];
  /** What is allowed but probably not meant. */
  readonly warnings: readonly Problem[];
}

function summaryOf(fund: FundSnapshot): FundSummary {
  const [{ assets, liabilities }, totals] = [fund, controlTotalsOf(fund)];
  return {
    model_points: policiesIn(liabilities).rows,
    annuities: liabilities.annuities?.length ?? 0,
    bonds: assets.bonds.length + (assets.linkers?.length ?? 0),
    assets: totals.market_assets + totals.unit_linked_reserve,
    ...totals,
  };
}

/** Reads and checks a study without running it. Throws an `InputError` that lists every problem. */
export async function checkStudy(path: string): Promise<StudySummary> {
  const { snapshot, warnings: own } = await readStudy(path, diskFiles);
  const cases = snapshot.sensitivity?.moves && (await import("../sensitivity/cases/read.ts"));
  const warnings = cases ? (await cases.readWithCases(path, diskFiles)).warnings : own;
  const { name, valuation_date, horizon } = snapshot;
  const each = fundsOf(snapshot).map(summaryOf);
  const keys = Object.keys(each[0]) as (keyof FundSummary)[];
  const summed = keys.map((key) => [key, each.reduce((sum, fund) => sum + fund[key], 0)]);
  const names = fundNames(snapshot);
  const unplaced = fundsOf(snapshot).flatMap(({ assets }, k) =>
    (assets.unplaced ?? []).map((line) => (names.length > 0 ? { fund: names[k], ...line } : line)),
  );
  return {
    name,
    valuation_date,
    snapshot_hash: sha256(canonicalJson(snapshot)),
    horizon,
    ...(Object.fromEntries(summed) as FundSummary),
    ...byFund(snapshot, (_, k) => each[k]),
    ...(unplaced.length > 0 && { unplaced }),
    warnings,
  };
}

export type ProgrammeSummary = Pick<StudySummary, "name" | "valuation_date" | "snapshot_hash" | "warnings">;

type HistorySummary = Pick<StudySummary, "name" | "warnings">;

/** A file that is refused as a fund may hold past series alone. */
async function checkHistory(path: string, refusal: unknown): Promise<HistorySummary> {
  if (!(refusal instanceof InputError)) throw refusal;
  const { openHistory } = await import("../../study/history/read-history.ts");
  const file = await openHistory(path, diskFiles);
  if (!file?.alone) throw refusal;
  const { name, warnings } = await file.read();
  return { name, warnings };
}

/** As `checkStudy`, for a file that may hold an allocation programme or past series in place of a fund. */
export async function checkAnyStudy(path: string): Promise<StudySummary | ProgrammeSummary | HistorySummary> {
  if (!(await isProgrammeStudy(path, diskFiles))) return checkStudy(path).catch((error) => checkHistory(path, error));
  const { readProgrammeStudy } = await import("../../study/programme/read.ts");
  const { snapshot, warnings } = await readProgrammeStudy(path, diskFiles);
  const { name, valuation_date } = snapshot;
  return { name, valuation_date, snapshot_hash: sha256(canonicalJson(snapshot)), warnings };
}
