import { DEFAULT_CURRENCY } from "../capital/standard-formula/assumptions.ts";
import type { ReadContext } from "../io/read-context.ts";
import type { DraftSnapshot } from "./common/check.ts";
import { FORMAT } from "./common/schema.ts";
import { SNAPSHOT_KIND } from "./common/snapshot.ts";
import { studyCurve } from "./curve/read.ts";
import { readFund } from "./fund/read.ts";
import { fittedEconomy } from "./models/read.ts";
import { withRisksStated } from "./real-world/read.ts";
import type { DraftStudy } from "./schema.ts";

/** The study with its curve and models read, and what the readers of its funds need. */
export async function readEconomy(study: DraftStudy, readContext: ReadContext) {
  const { tables, history: _history, control_totals: _totals, plan: _plan, ...keys } = study;
  const source = {
    readContext,
    diagnostics: readContext.diagnostics,
    decimalMark: tables?.decimal_mark ?? undefined,
    dateOrder: tables?.date_order ?? undefined,
  };
  const { curve, ...extrapolated } = await studyCurve(source, study);
  const { record, ...economy } = await fittedEconomy(source, study, curve);
  const calibration = { ...extrapolated.record, ...record };
  const setting = {
    valuationDate: study.valuation_date,
    currency: study.standard_formula?.currency ?? DEFAULT_CURRENCY,
    ratings: economy.models?.credit?.ratings,
  };
  const shared = {
    kind: SNAPSHOT_KIND,
    ...keys,
    format: FORMAT,
    curve,
    ...economy,
    ...(Object.keys(calibration).length > 0 && { calibration }),
  } as const;
  return { shared, source, setting };
}

/** The study with the contents of each table in place of its file name. */
export async function readTables(study: DraftStudy, readContext: ReadContext): Promise<DraftSnapshot> {
  const { shared, source, setting } = await readEconomy(study, readContext);
  const fund: DraftSnapshot = { ...shared, ...(await readFund(source, study, [], setting)) };
  return withRisksStated(fund, [fund], readContext.report);
}
