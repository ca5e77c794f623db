import { type Lane, ZERO } from "../../numerics/lanes.ts";

/** The figures of the year under way. Every flow falls at the year's end. */
export class Accounts {
  /** Book income from assets, realised gains included. */
  income: Lane = ZERO;
  /** The gain on bonds that went to the capitalisation reserve and is taxed this year. Negative for a loss. */
  taxableBondGain: Lane = ZERO;

  exits: Lane = ZERO;
  /** Guaranteed interest, to those who stay and those who leave. */
  guaranteed: Lane = ZERO;
  loadings: Lane = ZERO;
  expenses: Lane = ZERO;
  /** S, the reserves of those who stay, before this year's interest. */
  staying: Lane = ZERO;
  /** What it costs to lift them from their guarantee to the target rate. */
  wanted: Lane = ZERO;

  /** This year's expenses on a unit of reserve, and on a policy. */
  expenseRate: Lane = ZERO;
  expensePerPolicy: Lane = ZERO;

  // These stay at zero in a fund of plain model points.
  premiums: Lane = ZERO;
  entryLoadings: Lane = ZERO;
  /** The part of exits that is not paid: surrender penalties, and annuities' gains from mortality. */
  withheld: Lane = ZERO;
  interimBonus: Lane = ZERO;
  /** Σstay_i·(own share − the fund's), and the rate credited for each unit of that difference. */
  extraWeight: Lane = ZERO;
  extraRate: Lane = ZERO;
  unitLinkedGrowth: Lane = ZERO;
  unitLinkedExits: Lane = ZERO;
  unitLinkedLoadings: Lane = ZERO;
  unitLinkedExpenses: Lane = ZERO;
  /** The rise in the liquidity-risk provision. */
  liquidityCharge: Lane = ZERO;

  /** After trading. */
  bondsMarketValue: Lane = ZERO;
  bondsBookValue: Lane = ZERO;

  /** Before tax. */
  profit: Lane = ZERO;
  /** Profit sharing paid at once, when almost no policy is left to credit. */
  bonus: Lane = ZERO;
  levy: Lane = ZERO;

  benefits: Lane = ZERO;
  /** Those that would be paid with no profit sharing. */
  guaranteedBenefits: Lane = ZERO;
  tax: Lane = ZERO;
  shareholder: Lane = ZERO;
}
