import { planYears, rollYears } from "../../capital/plan/roll.ts";
import { booksOf, flowsOf } from "../../capital/plan/scenarios.ts";
import { centralSubject, tracePath } from "../../capital/trace.ts";
import { describeProblem } from "../../errors.ts";
import { byFund, fundsOf } from "../../fund/company.ts";
import { toCsv } from "../../io/csv.ts";
import { canonicalJson, sha256 } from "../../io/hash.ts";
import type { PreparedStudy } from "../../study/common/snapshot.ts";
import { VERSION } from "../../version.ts";
import type { Outcome, Request } from "../common/command.ts";
import { checkedRoll, scenarioNamed } from "../common/rolled-study.ts";
import type { Values } from "../common/setting.ts";
import type { RollResult } from "./result.ts";
import type { SETTINGS } from "./settings.ts";

export { readFund as read } from "../common/read-fund.ts";

export async function act(
  { settings, out, name }: Request<Values<typeof SETTINGS>>,
  { snapshot, inputs, warnings }: PreparedStudy,
): Promise<Outcome<RollResult>> {
  const { scenario = "base", years: count = 1, same_end = false } = settings;
  const stated = planYears(snapshot, scenarioNamed(snapshot, scenario), count);
  const path = rollYears(snapshot, same_end ? stated.map((year) => ({ ...year, same_end })) : stated);
  const closing = await checkedRoll(path[count - 1].study, scenario, count);
  const text = canonicalJson(closing);
  const years = path.map(({ study, accounts, funds }, i) => ({
    year: i + 1,
    date: study.valuation_date,
    ...flowsOf(accounts),
    central_own_funds: tracePath(centralSubject(study), 0, 0).totals.ownFunds[0],
    ...booksOf(fundsOf(study)),
    ...byFund(study, (fund, k) => ({ ...flowsOf(funds[k]), ...booksOf([fund]) })),
  }));
  const { plan } = snapshot;
  const result: RollResult = {
    kind: "nestcap-result",
    format: 1,
    command: "roll",
    engine_version: VERSION,
    name: closing.name,
    valuation_date: closing.valuation_date,
    snapshot_hash: sha256(text),
    inputs,
    settings: { scenario, years: count, same_end },
    warnings: [
      ...warnings.map(describeProblem),
      ...(plan && (closing.years_elapsed ?? 0) > plan.years
        ? [`The plan ends with year ${plan.years}. Later years have no new business.`]
        : []),
      ...(out === undefined ? [`The rolled study was not stored. Give ${name("out")} to keep it.`] : []),
    ],
    opening: { valuation_date: snapshot.valuation_date, snapshot_hash: sha256(canonicalJson(snapshot)) },
    horizon: closing.horizon,
    years,
  };
  const rows = () => years.map(({ accounts, funds: _, ...year }) => ({ ...year, ...accounts }));
  // As a table, the snapshot is kept from replacing the one that it was rolled from.
  return { result, tables: { "snapshot.json": () => text, "years.csv": () => toCsv(rows()) } };
}
