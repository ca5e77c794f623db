// The lines of a look-through or an inventory that fit no class of asset.

export const UNPLACED_REASONS = [
  "fund",
  "derivative",
  "short",
  "callable",
  "convertible",
  "indexed",
  "amortising",
  "stepped",
  "structured",
  "defaulted",
  "terms",
  "code",
  "other",
  "gap",
] as const;
export type UnplacedReason = (typeof UNPLACED_REASONS)[number];

/** A record of the closing that was read. The value itself is in the holding `unplaced`, or in cash if it is negative. */
export interface Unplaced {
  readonly id: string;
  readonly cic?: string;
  readonly market_value: number;
  readonly reason: UnplacedReason;
}
