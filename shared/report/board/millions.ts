// Amounts as a board reads them: in millions, with their currency if the study states one.

import { type Cell, grouped, type Quantity } from "../model/cells.ts";
import type { Provenance } from "../result.ts";
import { BOARD, type Money } from "../wording/board.ts";
import type { Language } from "../wording/language.ts";

const SIZES = { units: 1, thousands: 1e3, millions: 1e6 };
/** A study whose own funds and SCR are both under this is unlikely to be in units, and is not turned into millions. */
const LEAST_IN_UNITS = 50_000;

export interface Millions {
  /** Within a sentence. */
  readonly said: Money;
  /** In a table, under a heading that holds `unit`. */
  cell(amount: number): Quantity;
  big(amount: number): Cell;
  readonly unit: string;
  /** Says what the amounts are in. */
  readonly note: string;
}

/** `typical` sets the decimals, which all the amounts of a page share. */
export function millionsOf(
  { currency: stated, reported_unit: unit }: Pick<Provenance, "currency" | "reported_unit">,
  typical: number,
  language: Language,
): Millions {
  const words = BOARD[language].money;
  const scaled = unit !== undefined || Math.abs(typical) >= LEAST_IN_UNITS;
  const currency = scaled ? stated : undefined;
  const shown = (amount: number) => (scaled ? (amount * SIZES[unit ?? "units"]) / 1e6 : amount);
  const size = Math.abs(shown(typical));
  const decimals = size >= 1000 ? 0 : size >= 10 ? 1 : size >= 1 ? 2 : 3;
  // A small amount takes more decimals than the page's, so that it is not shown as nothing.
  const decimalsFor = (value: number) =>
    value === 0 ? decimals : Math.min(Math.max(decimals, -Math.floor(Math.log10(Math.abs(value)))), decimals + 3);
  const pieces = (amount: number) => words.pieces(shown(amount), decimalsFor(shown(amount)), scaled, currency);
  return {
    said: (amount) => pieces(amount).filter(Boolean).join("\u00a0"),
    cell: (amount) => grouped(shown(amount), decimalsFor(shown(amount))),
    big: pieces,
    unit: words.unit(scaled, currency),
    note: words.note(scaled, currency),
  };
}
