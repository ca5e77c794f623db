import { type Lane, ZERO } from "../../numerics/lanes.ts";

/** The figures of the year under way. Every flow falls at the year's end. */
export class Accounts {
  /** Book income from assets, realised gains included. */
  income: Lane = ZERO;

  exits: Lane = ZERO;
  /** Guaranteed interest, to those who stay and those who leave. */
  guaranteed: Lane = ZERO;
  loadings: Lane = ZERO;
  expenses: Lane = ZERO;
  /** S, the reserves of those who stay, before this year's interest. */
  staying: Lane = ZERO;
  /** What it costs to lift them from their guarantee to the target rate. */
  wanted: Lane = ZERO;

  /** After trading. */
  bondsMarketValue: Lane = ZERO;
  bondsBookValue: Lane = ZERO;

  /** Before tax. */
  profit: Lane = ZERO;
  /** Profit sharing paid at once, when almost no policy is left to credit. */
  bonus: Lane = ZERO;
  levy: Lane = ZERO;

  benefits: Lane = ZERO;
  tax: Lane = ZERO;
  shareholder: Lane = ZERO;
}
