import { DEFAULT_CURRENCY } from "../../capital/standard-formula/assumptions.ts";
import type { Assets, Liabilities } from "../../fund/fund.ts";
import type { Source } from "../../io/read-context.ts";
import { Unread } from "../../io/tables/mapping/unread.ts";
import type { Draft } from "../../io/yaml/validate.ts";
import { readBonds, readLinkers } from "../assets/bonds.ts";
import { readHolding } from "../assets/holdings.ts";
import { draftOptions } from "../assets/rate-options.ts";
import type { Closing } from "../common/extract.ts";
import { dynamicLapse, structuralLapse } from "../liabilities/lapses.ts";
import { readAnnuities, readModelPoints } from "../liabilities/policies.ts";
import { Mortality } from "../mortality/read.ts";
import type { DraftStudy } from "../schema.ts";

/** Those of the credit model. */
type Ratings = Draft<readonly string[]> | undefined;

async function readAssets(
  closing: Closing,
  { assets, management }: DraftStudy,
  ratings: Ratings,
): Promise<Draft<Assets>> {
  if (!assets) return null;
  const { cash, bonds, linkers, equity, property, caps, floors } = assets;
  const { report } = closing.readContext;
  const inOrder = management?.equity_cost === "fifo";
  return {
    cash,
    bonds: bonds === undefined ? [] : await readBonds(closing, bonds, ratings),
    ...(linkers !== undefined && { linkers: await readLinkers(closing, linkers) }),
    ...(equity !== undefined && { equity: await readHolding(closing, "equity", equity, inOrder) }),
    ...(property !== undefined && { property: await readHolding(closing, "property", property, false) }),
    caps: draftOptions("caps", caps, report),
    ...(floors !== undefined && { floors: draftOptions("floors", floors, report) }),
  };
}

async function readLiabilities(closing: Closing, { liabilities }: DraftStudy): Promise<Draft<Liabilities>> {
  if (!liabilities) return null;
  const { mortality_tables: others, ...keys } = liabilities;
  const mortality = await Mortality.read(closing, keys.mortality, others);
  const tables = {
    model_points:
      keys.model_points === undefined
        ? []
        : await readModelPoints(closing, keys.model_points, mortality, keys.unit_linked !== undefined),
    ...(keys.annuities !== undefined && { annuities: await readAnnuities(closing, keys.annuities, mortality) }),
    ...mortality.conclude(),
    structural_lapse: await structuralLapse(closing, keys.structural_lapse),
    dynamic_lapse: dynamicLapse(keys.dynamic_lapse),
  };
  return { ...(keys as Omit<typeof keys, "annuities">), ...tables };
}

/** The study's assets and liabilities, with the contents of each table in place of its name. */
export async function readFund(source: Source, study: DraftStudy, ratings: Ratings) {
  const { valuation_date: valuationDate } = study;
  const closing = {
    ...source,
    valuationDate,
    currency: study.standard_formula?.currency ?? DEFAULT_CURRENCY,
    unread: new Unread(),
  };
  const fund = {
    assets: await readAssets(closing, study, ratings),
    liabilities: await readLiabilities(closing, study),
  };
  closing.unread.report(source.diagnostics);
  return fund;
}
