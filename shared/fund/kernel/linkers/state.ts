import { type Int, type Lane, newTable, type Table, ZERO } from "../../../numerics/lanes.ts";

/** Inflation-linked bonds of one maturity and base index. Their par floors keep lines from being pooled further. */
export class Linker {
  nominal: Lane = ZERO;
  /** The yearly amount, before indexing. */
  coupon: Lane = ZERO;
  /** The index ratio is this times I(t). */
  perIndex: Lane = ZERO;
  /** Book value less indexed principal. It is written off in equal parts. */
  premium: Lane = ZERO;
  /** The year of redemption. */
  maturity: Int = 0;
}

export class Linkers {
  lines: Table<Linker>;
  count: Int = 0;
  marketValue: Lane = ZERO;
  bookValue: Lane = ZERO;

  constructor(capacity: Int) {
    this.lines = newTable<Linker>(capacity);
    for (let i = 0; i < capacity; i++) this.lines[i] = new Linker();
  }
}

export function restoreLinkers(linkers: Linkers, start: Linkers): void {
  linkers.count = start.count;
  linkers.bookValue = start.bookValue;
  for (let i = 0; i < start.count; i++) {
    const line = linkers.lines[i];
    const original = start.lines[i];
    line.nominal = original.nominal;
    line.coupon = original.coupon;
    line.perIndex = original.perIndex;
    line.premium = original.premium;
    line.maturity = original.maturity;
  }
}
