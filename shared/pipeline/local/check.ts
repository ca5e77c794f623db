import type { Problem } from "../../errors.ts";
import { marketValues } from "../../fund/market-value.ts";
import { bookAssets, shareholderCapital, total } from "../../fund/portfolio.ts";
import { sum } from "../../numerics/statistics.ts";
import { diskFiles } from "../../study/disk.ts";
import { readStudy } from "../../study/read-study.ts";
import { canonicalJson, sha256 } from "../records.ts";

/** What a valid study holds: control totals, to set against the insurer's own books. */
export interface StudySummary {
  readonly name: string;
  readonly valuation_date: string;
  readonly snapshot_hash: string;
  readonly horizon: number;
  readonly model_points: number;
  readonly bonds: number;
  /** The model points' reserves. */
  readonly reserve: number;
  /** At market value. */
  readonly assets: number;
  readonly book_assets: number;
  readonly shareholder_capital: number;
  /** What is allowed but probably not meant. */
  readonly warnings: readonly Problem[];
}

/** Reads and checks a study without running it. Throws an `InputError` that lists every problem. */
export async function checkStudy(path: string): Promise<StudySummary> {
  const { snapshot, warnings } = await readStudy(path, diskFiles);
  const { name, valuation_date, horizon, assets, liabilities } = snapshot;
  return {
    name,
    valuation_date,
    snapshot_hash: sha256(canonicalJson(snapshot)),
    horizon,
    model_points: liabilities.model_points.length,
    bonds: assets.bonds.length,
    reserve: total(liabilities.model_points, (point) => point.reserve),
    assets: sum(Object.values(marketValues(snapshot, snapshot))),
    book_assets: bookAssets(snapshot),
    shareholder_capital: shareholderCapital(snapshot),
    warnings,
  };
}
