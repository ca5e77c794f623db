// Issuers and buildings large enough to matter alone.

import type { Bond } from "../../fund/fund.ts";
import { total } from "../../fund/portfolio.ts";
import { inverseOf } from "../../market/credit/chain.ts";
import { sum } from "../../numerics/statistics.ts";
import { bearsCredit, issuerKey } from "../../scenarios/real-world/issuers.ts";
import type { Insurer } from "../standard-formula/assumptions.ts";

export type ValuedBond = Bond & { readonly value: number };

export interface LargeName {
  /** The issuer, the building, or the id of a line that names no issuer. */
  readonly name: string;
  /** The name's holdings, at market value. */
  readonly exposure: number;
  /** The name's share of the assets, unit-linked ones aside. */
  readonly share: number;
  /** The one-year real-world default probability of the name's worst rating. Absent if none of its lines is rated. */
  readonly default_probability?: number;
}

/** Shares of the assets: the standard formula's lowest threshold for an issuer, and its threshold for a building. */
const LARGE_ISSUER = 0.015;
const LARGE_BUILDING = 0.1;

/** 1 − (V·e^(d·speed)·V⁻¹·1) at the rating, or undefined if the credit model lacks it. */
function defaultProbability({ models: { credit }, real_world }: Insurer, rating: string): number | undefined {
  const row = credit?.vectors[credit.ratings.indexOf(rating)];
  if (!credit || !row) return undefined;
  const speed = real_world.credit?.migration_speed ?? 1;
  const inverse = inverseOf(credit.vectors);
  return 1 - sum(credit.eigenvalues.map((d, j) => row[j] * Math.exp(d * speed) * sum(inverse[j])));
}

/** Large names, largest first. An issuer's bonds and shares count together, whatever its name's case and spacing. */
export function largeNames(insurer: Insurer, bonds: readonly ValuedBond[], assets: number): LargeName[] {
  if (assets <= 0) return [];
  const { equity, property } = insurer.standard_formula ?? {};
  const issuers = new Map<string, { name: string; lines: { value: number; rating?: string }[] }>();
  const add = (name: string, line: { value: number; rating?: string }): void => {
    const key = issuerKey(name);
    const issuer = issuers.get(key) ?? { name, lines: [] };
    issuer.lines.push(line);
    issuers.set(key, issuer);
  };
  for (const bond of bonds) if (bearsCredit(bond)) add(bond.issuer ?? bond.id, bond);
  for (const [name, value] of Object.entries(equity?.names ?? {})) add(name, { value });

  const sized = (name: string, exposure: number) => ({ name, exposure, share: exposure / assets });
  const large = [...issuers.values()].flatMap(({ name, lines }): LargeName[] => {
    const held = sized(
      name,
      total(lines, (line) => line.value),
    );
    if (held.share <= LARGE_ISSUER) return [];
    const ratings = new Set(lines.flatMap(({ rating }) => rating ?? []));
    const chances = [...ratings].flatMap((rating) => defaultProbability(insurer, rating) ?? []);
    return [{ ...held, ...(chances.length > 0 && { default_probability: Math.max(0, ...chances) }) }];
  });
  const buildings = Object.entries(property?.names ?? {}).map(([name, value]) => sized(name, value));
  return [...large, ...buildings.filter(({ share }) => share > LARGE_BUILDING)].sort((a, b) => b.exposure - a.exposure);
}
