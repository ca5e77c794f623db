import type { Annuity } from "../fund.ts";

/** Annuities that differ only in their amount and their count are one. */
export function pooledAnnuities(annuities: readonly Annuity[] | undefined): readonly Annuity[] | undefined {
  if (!annuities) return undefined;
  const pools = new Map<string, Annuity>();
  for (const annuity of annuities) {
    const { id: _, amount, policies, ...terms } = annuity;
    const key = JSON.stringify(terms);
    const pool = pools.get(key);
    pools.set(key, pool ? { ...pool, amount: pool.amount + amount, policies: pool.policies + policies } : annuity);
  }
  return [...pools.values()];
}
