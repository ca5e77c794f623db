// The policies that a closing marks as written since the opening.

import type { SingleFund } from "../../fund/company.ts";
import type { Fund, ModelPoint } from "../../fund/fund.ts";
import { modelPointsOf, policiesIn } from "../../fund/policies/policies.ts";
import { MOST_LISTED_ROWS, packPolicies } from "../../fund/policies/policy-file.ts";
import { total } from "../../fund/portfolio.ts";
import { idMaker } from "../../fund/roll/bonds.ts";
import type { Period } from "./period.ts";

export function newRows(opening: SingleFund, closing: SingleFund, mark: Period["new_rows"]): ModelPoint[] {
  if (mark === undefined) return [];
  const known = new Set(policiesIn(opening.liabilities).texts("id")?.values);
  return modelPointsOf(closing.liabilities).filter((row) =>
    mark === "new-ids" ? !known.has(row.id) : row.seniority === 0 && !known.has(row.id),
  );
}

/** As in a plan, their reserve joins the cash. They bring the tables and products that only the closing has. */
export function withNewRows(
  fund: Fund,
  closing: Fund,
  rows: readonly ModelPoint[],
): Pick<Fund, "assets" | "liabilities"> {
  const { assets, liabilities } = fund;
  if (rows.length === 0) return { assets, liabilities };
  const held = modelPointsOf(liabilities);
  const newId = idMaker(held);
  const points = [...held, ...rows.map((row) => ({ ...row, id: newId(row.id) }))];
  const { mortality_tables: tables, products, unit_linked } = closing.liabilities;
  return {
    assets: { ...assets, cash: assets.cash + total(rows, (row) => row.reserve) },
    liabilities: {
      ...(unit_linked && rows.some((row) => row.unit_linked_reserve) && { unit_linked }),
      ...liabilities,
      model_points: points.length > MOST_LISTED_ROWS ? packPolicies(points) : points,
      ...(tables && { mortality_tables: { ...tables, ...liabilities.mortality_tables } }),
      ...(products && { products: { ...products, ...liabilities.products } }),
    },
  };
}
