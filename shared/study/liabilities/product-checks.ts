import type { LapseLayout, ModelPoint } from "../../fund/fund.ts";
import { productIndex } from "../../fund/lapse-rates.ts";
import { quote } from "../../io/diagnostics.ts";
import { suggest } from "../../io/suggest.ts";
import { type Draft, isWhole } from "../../io/yaml/validate.ts";
import { type Check, known } from "../common/check.ts";
import { rowsAlike } from "../common/rows-alike.ts";

type Row = Draft<Pick<ModelPoint, "product" | "age">>;

export const lapsesCoverEveryPolicy: Check = ({ liabilities }, report) => {
  const layout = liabilities?.lapse_layout;
  if (!liabilities?.structural_lapse || !isWhole<LapseLayout>(layout)) return;
  const { products, ages, seniorities } = layout as LapseLayout;
  if (liabilities.structural_lapse.length !== (products?.length ?? 1) * (ages?.length ?? 1) * seniorities) {
    const remedy = "Read the study again, and do not edit its snapshot.";
    return report(["liabilities", "lapse_layout"], { message: "The layout does not fit the lapse rates.", remedy });
  }
  for (const [i, row] of rowsAlike<Row>(liabilities.model_points, ages ? ["product", "age"] : ["product"])) {
    if (!row || row.product === null) continue;
    const at = (field: string) => ["liabilities", "model_points", i, field];
    if (productIndex(layout as LapseLayout, row.product) < 0) {
      const message = row.product
        ? `The lapse table has no product ${quote(row.product)}.`
        : "The lapse table is by product, and the row has none.";
      const remedy = `${suggest(row.product ?? "", products ?? [])} Or give the lapse table rows with an empty product, for all the others.`;
      report(at("product"), { message, remedy });
    }
    if (ages && known(row.age) && row.age < ages[0])
      report(at("age"), {
        message: `The lapse table starts at age ${ages[0]}, after ${row.age}.`,
        remedy: "Start it at the youngest age.",
      });
  }
};

export const productsAreHeld: Check = ({ liabilities }, report) => {
  const { products, model_points, annuities } = liabilities ?? {};
  if (!products || model_points === null || annuities === null) return;
  const rows = [...rowsAlike<Row>(model_points, ["product"]), ...rowsAlike<Row>(annuities, [])];
  const held = [...new Set(rows.flatMap(([, row]) => row?.product ?? []))];
  for (const name of Object.keys(products).filter((product) => !held.includes(product))) {
    const remedy = held.length > 0 ? suggest(name, held) : "Give the policies a product column.";
    report(["liabilities", "products", name], {
      message: "No policy has this product, so its costs have no effect.",
      remedy,
      warning: true,
    });
  }
};

export const spousesAreSound: Check = ({ liabilities }, report) => {
  const table = (name?: string | null) => (name ? liabilities?.mortality_tables?.[name] : liabilities?.mortality);
  liabilities?.annuities?.forEach((annuity, i) => {
    if (!annuity?.reversion || annuity.spouse_age === null || annuity.spouse_mortality === null) return;
    const at = (field: string) => ["liabilities", "annuities", i, field];
    const { first_age, lx } = table(annuity.spouse_mortality) ?? {};
    if (annuity.spouse_age === undefined)
      report(at("reversion"), { message: "The annuity reverts to a spouse of no age.", remedy: "Give spouse_age." });
    else if (!lx || !known(first_age) || !lx[annuity.spouse_age - first_age])
      report(at("spouse_age"), {
        message: `The spouse's mortality table has no survivor at age ${annuity.spouse_age}.`,
        remedy: "Correct the age or the table.",
      });
  });
};
