// What a year's exchange rates do to equity, property and named holdings.

import type { SingleFund } from "../company.ts";

type Shares = Readonly<Record<string, number>>;
type Moves = ReadonlyMap<string, number>;

/** The foreign shares of equity and property are those that the standard formula is given. */
type WithForeignShares = SingleFund & {
  readonly standard_formula?: Readonly<Partial<Record<"equity" | "property", { readonly currencies?: Shares }>>>;
};

/** 1 + Σ share·(the currency's factor − 1) */
function blended(shares: Shares | undefined, moves: Moves): number {
  let factor = 1;
  if (shares) for (const [name, move] of moves) factor += (shares[name] ?? 0) * (move - 1);
  return factor;
}

export const exchangeFactor = (fund: WithForeignShares, asset: "equity" | "property", moves: Moves): number =>
  blended(fund.standard_formula?.[asset]?.currencies, moves);

/** The factor on a named holding, beyond what the index `equity` or `property` already bears if it follows one. */
export function exchangeOf(
  { follows, currencies }: { readonly follows: string; readonly currencies?: Shares },
  fund: SingleFund,
  moves: Moves,
): number {
  const factor = blended(currencies, moves);
  return follows === "equity" || follows === "property" ? factor / exchangeFactor(fund, follows, moves) : factor;
}
