import type { DraftSnapshot } from "./checks/check.ts";
import { fittedEconomy } from "./fitted-economy.ts";
import { readFund } from "./portfolio/read-fund.ts";
import type { Reading } from "./reading.ts";
import { type DraftStudy, FORMAT } from "./schema.ts";
import { SNAPSHOT_KIND } from "./snapshot.ts";
import { studyCurve } from "./study-curve.ts";

/** The study with the contents of each table in place of its file name. */
export async function fillTables(study: DraftStudy, reading: Reading): Promise<DraftSnapshot> {
  const { tables, history: _history, control_totals: _totals, ...keys } = study;
  const source = {
    reading,
    findings: reading.findings,
    decimalMark: tables?.decimal_mark ?? undefined,
    dateOrder: tables?.date_order ?? undefined,
  };
  const { curve, ...extrapolated } = await studyCurve(source, study);
  const { record, ...economy } = await fittedEconomy(source, study, curve);
  const calibration = { ...extrapolated.record, ...record };
  return {
    kind: SNAPSHOT_KIND,
    ...keys,
    format: FORMAT,
    curve,
    ...economy,
    ...(Object.keys(calibration).length > 0 && { calibration }),
    ...(await readFund(source, study, economy.models?.credit?.ratings)),
  };
}
