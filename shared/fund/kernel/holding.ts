import { type Lane, ZERO } from "../../numerics/lanes.ts";

/** Equity, property or a named index, or one lot of equity. */
export class Holding {
  marketValue: Lane = ZERO;
  bookValue: Lane = ZERO;
}
