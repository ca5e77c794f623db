// `value --by`: reading a study with its groups, and the tables and section that show them.

import { type Breakdown, type Group, groupNames } from "../../capital/by-group.ts";
import { fundsOf } from "../../fund/company.ts";
import { toCsv } from "../../io/csv.ts";
import { quote, refuse } from "../../io/diagnostics.ts";
import type { Tables } from "../../report/tables.ts";
import type { PreparedStudy } from "../../study/common/snapshot.ts";
import { readStudy } from "../../study/read-study.ts";
import type { Input } from "../common/command.ts";

/** Each group adds six figures a year to every task's result. */
const MOST_GROUPS = 100;

export async function readGrouped({ path, files }: Input, by: string): Promise<PreparedStudy> {
  const study = await readStudy(path, files, by);
  const key = { key: "--by" };
  const holders = fundsOf(study.snapshot).filter((fund) => !fund.assets_alone);
  if (holders.some(({ liabilities }) => liabilities.grouped_by !== by))
    refuse(key, `The snapshot was not made with --by ${by}, and does not hold that column.`, "Give the study.");
  const names = groupNames(study.snapshot);
  if (!names.some(Boolean))
    refuse(key, `No policy has a value in a column ${quote(by)}.`, "Name a column of the model points or annuities.");
  if (names.length > MOST_GROUPS)
    refuse(
      key,
      `${quote(by)} has ${names.length} values, over the limit of ${MOST_GROUPS}.`,
      "Add a column of bands, and name that.",
    );
  return study;
}

/** Each estimate as two columns. */
const flat = (figures: object) =>
  Object.fromEntries(
    Object.entries(figures).flatMap(([name, cell]) =>
      typeof cell === "object"
        ? [
            [name, cell.value],
            [`${name}_standard_error`, cell.standard_error],
          ]
        : [[name, cell]],
    ),
  );

export function groupTables({ groups }: Breakdown): Tables {
  const totals = ({ name, years: _, ...figures }: Group) => ({ group: name, ...flat(figures) });
  const flows = ({ name, years }: Group) => years.map((year) => ({ group: name, ...flat(year) }));
  return {
    "best-estimate-by-group.csv": () => toCsv(groups.map(totals)),
    "cash-flows-by-group.csv": () => toCsv(groups.flatMap(flows)),
  };
}
