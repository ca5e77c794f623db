import type { BoardKeys } from "../../shared/study/common/board-keys.ts";
import type { Words } from "./index.ts";

/** What a study says of its amounts. One that states no currency is shown without any. */
export interface Denomination extends Pick<BoardKeys, "reported_unit"> {
  readonly currency?: string | null;
}

const UNITS = { units: 1, thousands: 1e3, millions: 1e6 };

/** Writes amounts in millions, to the precision that gives `like` four digits. Under a million, they are written whole. */
export function moneyOf(words: Words, { currency, reported_unit = "units" }: Denomination, like: number) {
  const millions = Math.abs(like) * UNITS[reported_unit] >= 1e6;
  const scaled = (value: number) => (value * UNITS[reported_unit]) / (millions ? 1e6 : 1);
  const decimals = Math.min(2, Math.max(0, 3 - Math.floor(Math.log10(Math.abs(scaled(like))))));
  const symbol = currency === "EUR" ? "€" : (currency ?? "");
  const digits = (value: number, places = decimals) =>
    Math.abs(scaled(value)) < 1000 ? words.numbers.fixed(scaled(value), places) : words.numbers.amount(scaled(value));
  const withUnit = (text: string) => words.money(text, millions, symbol);
  const unit = words.unit(millions, symbol);
  return {
    scaled,
    digits,
    text: (value: number) => withUnit(digits(value)),
    change: (value: number) => withUnit(signed(digits(value))),
    /** An error keeps two decimals, so that a small one is not shown as none. */
    error: (value: number) => withUnit(digits(value, 2)),
    titled: (title: string) => (unit ? words.titled(title, unit) : title),
  };
}

export type Money = ReturnType<typeof moneyOf>;

/** A written number, with a plus sign if it is above zero. */
export const signed = (text: string): string => (/^\d/.test(text) && /[1-9]/.test(text) ? `+${text}` : text);
