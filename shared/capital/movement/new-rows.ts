// The policies that a closing marks as written since the opening.

import type { SingleFund } from "../../fund/company.ts";
import type { Fund, Liabilities, ModelPoint } from "../../fund/fund.ts";
import { idMaker } from "../../fund/lines.ts";
import { cellOf } from "../../fund/policies/columns.ts";
import { policiesIn } from "../../fund/policies/policies.ts";
import { isPolicyFile, MOST_LISTED_ROWS, packPolicies } from "../../fund/policies/policy-file.ts";
import { rewrittenPolicies } from "../../fund/policies/rewrite.ts";
import { total } from "../../fund/portfolio.ts";
import type { Period } from "./period.ts";

export function newRows(opening: SingleFund, closing: SingleFund, mark: Period["new_rows"]): ModelPoint[] {
  if (mark === undefined) return [];
  const known = new Set(policiesIn(opening.liabilities).texts("id")?.values);
  const policies = policiesIn(closing.liabilities);
  const [ids, seniorities] = [policies.texts("id"), policies.numbers("seniority")];
  const rows: ModelPoint[] = [];
  for (let row = 0; ids && seniorities && row < policies.rows; row++)
    if (!known.has(cellOf(ids, row)) && (mark === "new-ids" || cellOf(seniorities, row) === 0))
      rows.push(policies.row(row));
  return rows;
}

function withRows(held: Liabilities["model_points"], rows: readonly ModelPoint[]): Liabilities["model_points"] {
  const ids = policiesIn({ model_points: held }).texts("id")?.values ?? [];
  const newId = idMaker(ids.map((id = "") => ({ id })));
  const added = rows.map((row) => ({ ...row, id: newId(row.id) }));
  if (isPolicyFile(held)) return rewrittenPolicies(held, { added });
  const points = [...held, ...added];
  return points.length > MOST_LISTED_ROWS ? packPolicies(points) : points;
}

/** As in a plan, their reserve joins the cash. They bring the tables and products that only the closing has. */
export function withNewRows(
  fund: Fund,
  closing: Fund,
  rows: readonly ModelPoint[],
): Pick<Fund, "assets" | "liabilities"> {
  const { assets, liabilities } = fund;
  if (rows.length === 0) return { assets, liabilities };
  const { mortality_tables: tables, products, unit_linked } = closing.liabilities;
  return {
    assets: { ...assets, cash: assets.cash + total(rows, (row) => row.reserve) },
    liabilities: {
      ...(unit_linked && rows.some((row) => row.unit_linked_reserve) && { unit_linked }),
      ...liabilities,
      model_points: withRows(liabilities.model_points, rows),
      ...(tables && { mortality_tables: { ...tables, ...liabilities.mortality_tables } }),
      ...(products && { products: { ...products, ...liabilities.products } }),
    },
  };
}
