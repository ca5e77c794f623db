// Structural lapse rates, which may depend on a policy's product and age as well as on its seniority.

import type { LapseLayout, Liabilities, ModelPoint } from "./fund.ts";

type Policy = Pick<ModelPoint, "product" | "age" | "seniority">;
type Lapses = Pick<Liabilities, "structural_lapse" | "lapse_layout">;

/** The position of a product's rates, or −1 if it has none. */
export function productIndex({ products }: LapseLayout, product = ""): number {
  if (!products) return 0;
  return products.includes(product) ? products.indexOf(product) : products.indexOf("");
}

/** The rate of the year that starts `elapsed` years from today, at the age and seniority reached by then. */
export function structuralLapse(
  { structural_lapse: rates, lapse_layout: layout }: Lapses,
  policy: Policy,
  elapsed: number,
): number {
  const { ages = [0], seniorities } = layout ?? { seniorities: rates.length };
  const product = layout ? productIndex(layout, policy.product) : 0;
  const band = ages.findLastIndex((age) => age <= policy.age + elapsed);
  if (product < 0 || band < 0)
    throw new RangeError(`No lapse rate is given for ${policy.product} at age ${policy.age}.`);
  return rates[(product * ages.length + band) * seniorities + Math.min(policy.seniority + elapsed, seniorities - 1)];
}

/** The kernel's table of yearly rates, and where each policy's first year stands in it. Annuities never read theirs. */
export function lapseRows(
  lapses: Lapses,
  policies: readonly (Policy & { readonly annuity?: object })[],
  horizon: number,
) {
  const { structural_lapse: list, lapse_layout: layout } = lapses;
  if (!layout) {
    // The last rate repeats for as long as a projection that starts there.
    const rates = Array.from({ length: list.length + horizon }, (_, year) => list[Math.min(year, list.length - 1)]);
    return { rates, starts: policies.map(({ seniority }) => Math.min(seniority, list.length)) };
  }
  const rates: number[] = Array(horizon).fill(0);
  const known = new Map<string, number>();
  const starts = policies.map((policy) => {
    if (policy.annuity) return 0;
    const kind = `${layout.ages && policy.age} ${Math.min(policy.seniority, layout.seniorities)} ${policy.product}`;
    if (!known.has(kind)) {
      known.set(kind, rates.length);
      for (let elapsed = 0; elapsed < horizon; elapsed++) rates.push(structuralLapse(lapses, policy, elapsed));
    }
    return known.get(kind) as number;
  });
  return { rates, starts };
}
