// What a product costs, where that is not what the fund's other policies cost.

import type { Liabilities, Product } from "./fund.ts";

/** A product's yearly costs beyond the fund's expenses. Undefined if it has none. */
export function costsOf({ products, expenses: usual }: Liabilities, name: string | undefined) {
  if (!products || name === undefined || !Object.hasOwn(products, name)) return undefined;
  const { expenses = {}, commissions = {} } = products[name];
  const costs = {
    ofReserve: (expenses.of_reserve ?? usual.of_reserve) - usual.of_reserve,
    perPolicy: (expenses.per_policy ?? usual.per_policy) - usual.per_policy,
    commission: commissions.of_reserve ?? 0,
    unitLinkedCommission: commissions.of_unit_linked ?? 0,
    premiumCommission: commissions.of_premium ?? 0,
  };
  return Object.values(costs).some(Boolean) ? costs : undefined;
}

/** The products once all expenses have moved by a factor, and those per policy by a price index too. */
export function scaledProducts({ products }: Liabilities, all: number, index = 1): Pick<Liabilities, "products"> {
  if (!products) return {};
  const scaled = ({ of_reserve, per_policy }: NonNullable<Product["expenses"]>) => ({
    ...(of_reserve !== undefined && { of_reserve: of_reserve * all }),
    ...(per_policy !== undefined && { per_policy: per_policy * all * index }),
  });
  const entries = Object.entries(products).map(([name, product]) => [
    name,
    { ...product, ...(product.expenses && { expenses: scaled(product.expenses) }) },
  ]);
  return { products: Object.fromEntries(entries) };
}

/** What the kernel's ledger writes for each group and year. The last two are deflated. */
export const GROUP_FLOWS = [
  "benefits",
  "guaranteed_benefits",
  "expenses",
  "premiums",
  "best_estimate",
  "guaranteed",
] as const;
