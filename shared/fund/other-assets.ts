// Named indices, swaps and puts. Field names are the study's keys.

/** The types of articles 168 to 174, which set a holding's shock in the standard formula. */
export const INDEX_TYPES = [
  "type_1",
  "type_2",
  "long_term_type_1",
  "long_term_type_2",
  "strategic_type_1",
  "strategic_type_2",
  "infrastructure",
  "infrastructure_corporate",
  "property",
] as const;
export type IndexType = (typeof INDEX_TYPES)[number];

/** A holding beside `equity` and `property`, kept at average cost. */
export interface IndexHolding {
  readonly type: IndexType;
  /** The model of its return: `equity`, `property` or one of `models.indices`. The one of its own name if absent. */
  readonly follows?: string;
  readonly market_value: number;
  readonly book_value: number;
  readonly income_yield: number;
  /** The provision for lasting impairment (PDD) held against `book_value`, which is gross. */
  readonly impairment?: number;
  /** Shares of the market value, by foreign currency. They serve the standard formula alone. */
  readonly currencies?: Readonly<Record<string, number>>;
}

/** Exchanges `fixed_rate` for the one-year rate R(t−1,1) at t = start + 1..term. */
export interface Swap {
  readonly pays: "fixed" | "floating";
  readonly notional: number;
  readonly fixed_rate: number;
  readonly start?: number;
  readonly term: number;
  /** The floating rate of the first year. Today's one-year rate if absent. */
  readonly current_fixing?: number;
  readonly book_value: number;
}

/** Pays (strike − underlying·S_term/S_0)⁺ at its term, S being a price: the total return less the dividend yield. */
export interface Put {
  /** The holding whose index it is written on, and whose shock it takes: a named one, or `equity` if absent. */
  readonly on?: string;
  readonly underlying: number;
  readonly strike: number;
  readonly term: number;
  readonly dividend_yield: number;
  readonly book_value: number;
}

export interface OtherAssets {
  readonly indices?: Readonly<Record<string, IndexHolding>>;
  readonly swaps?: readonly Swap[];
  readonly puts?: readonly Put[];
}

export type NamedHolding = IndexHolding & { readonly name: string; readonly follows: string };

/** Sorted by name, so that no sum depends on the order of a snapshot's keys. */
export function namedHoldings({ indices = {} }: OtherAssets): NamedHolding[] {
  return Object.keys(indices)
    .sort()
    .map((name) => ({ ...indices[name], name, follows: indices[name].follows ?? name }));
}

/** The market value of the named holdings that count as equity, or as property. */
export function namedValue(assets: OtherAssets, kind: "equity" | "property"): number {
  return namedHoldings(assets).reduce((sum, held) => sum + (kindOf(held) === kind ? held.market_value : 0), 0);
}

export const kindOf = ({ type }: IndexHolding): "equity" | "property" => (type === "property" ? type : "equity");

/** The same factor for each named holding of one kind. */
export function factorsOn(assets: OtherAssets, kind: "equity" | "property", factor: number): Record<string, number> {
  return Object.fromEntries(
    namedHoldings(assets).flatMap((held) => (kindOf(held) === kind ? [[held.name, factor]] : [])),
  );
}

/** The name of the model that a put's underlying follows. */
export const indexOfPut = ({ indices }: OtherAssets, { on = "equity" }: Put): string =>
  on === "equity" ? on : (indices?.[on].follows ?? on);

export const isFloater = (bond: { readonly floating_margin?: number }): boolean => bond.floating_margin !== undefined;

/**
 * The keys that change in a sudden move. `factors` are on named holdings and on `equity`, the index, and puts move with
 * what they are written on. `fixing` is the one-year rate before a move of rates, which a swap's first payment keeps.
 */
export function movedOthers(
  { indices, swaps, puts }: OtherAssets,
  factors: Readonly<Partial<Record<string, number>>>,
  fixing?: number,
): OtherAssets {
  const moved = Object.entries(indices ?? {}).map(([name, held]) => [
    name,
    { ...held, market_value: held.market_value * (factors[name] ?? 1) },
  ]);
  return {
    ...(indices && { indices: Object.fromEntries(moved) }),
    ...(puts && {
      puts: puts.map((put) => ({ ...put, underlying: put.underlying * (factors[put.on ?? "equity"] ?? 1) })),
    }),
    ...(swaps &&
      fixing !== undefined && {
        swaps: swaps.map((swap) => (swap.start ? swap : { current_fixing: fixing, ...swap })),
      }),
  };
}
