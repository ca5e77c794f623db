import { type Lane, ZERO } from "../../numerics/lanes.ts";

/** The figures of the year under way. Every flow falls at the year's end. */
export class Accounts {
  /** Book income from assets, realised gains included. */
  income: Lane = ZERO;
  /** The gain on bonds that went to the capitalisation reserve and is taxed this year. Negative for a loss. */
  taxableBondGain: Lane = ZERO;

  exits: Lane = ZERO;
  /** Guaranteed interest, to those who stay and those who leave. */
  guaranteedInterest: Lane = ZERO;
  loadings: Lane = ZERO;
  expenses: Lane = ZERO;
  /** S: the reserves after this year's decrements, and before its interest. */
  reserveAfterDecrements: Lane = ZERO;
  /** The cost of lifting S from its guaranteed rates to the target rate. */
  targetCost: Lane = ZERO;

  /** This year's expenses on a unit of reserve, and on a policy. */
  expenseRate: Lane = ZERO;
  expensePerPolicy: Lane = ZERO;
  /** The factor on expenses that follow prices, and the parts of `expenses` that are fixed or are products' own. */
  expenseIndex: Lane = ZERO;
  fixedCosts: Lane = ZERO;
  productCosts: Lane = ZERO;

  // Premiums and the other items of contracts stay at zero in a fund of plain model points.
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
  /** The rise in the provision for a shortfall of yield. */
  yieldCharge: Lane = ZERO;

  /** The bonds' values: without floaters after step a, and with them after this year's trades. */
  bondsMarketValue: Lane = ZERO;
  bondsBookValue: Lane = ZERO;
  /** The share of every bond that those trades kept, and the amount that they bought. */
  bondsKept: Lane = ZERO;
  bondsBought: Lane = ZERO;

  /** What the year adds to the profit-sharing reserve, and what the shareholder gives up. Only a trace reads them. */
  surplus: Lane = ZERO;
  support: Lane = ZERO;
  /** The year's profit before tax. */
  profit: Lane = ZERO;
  /** Profit sharing paid at once, when almost no policy is left to credit. */
  bonus: Lane = ZERO;
  levy: Lane = ZERO;

  /** At the horizon: the unrealised gains and capitalisation reserve that go to policyholders. */
  terminalShare: Lane = ZERO;
  benefits: Lane = ZERO;
  /** The benefits that would be paid with no profit sharing. */
  guaranteedBenefits: Lane = ZERO;
  tax: Lane = ZERO;
  shareholder: Lane = ZERO;
}
