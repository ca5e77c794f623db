import { fundsOf, type Subject } from "../fund/company.ts";
import type { YearAccounts } from "../fund/accounts.ts";
import type { Trial } from "../scenarios/trials.ts";
import { sumOfFunds, type Totals } from "./method.ts";
import { TrialValuation } from "./trial-valuation.ts";

/** Values every fund of a subject on the same trials. */
export class CompanyTrials {
  private readonly funds: readonly TrialValuation[];

  constructor(subject: Subject) {
    this.funds = fundsOf(subject).map((fund) => new TrialValuation(fund));
  }

  add(trial: Trial): void {
    for (const fund of this.funds) fund.add(trial);
  }

  totals(): Totals {
    return sumOfFunds(this.funds.map((fund) => fund.totals()));
  }

  /** Each fund's yearly accounts on one trial. */
  traces(trial: Trial): YearAccounts[][] {
    return this.funds.map((fund) => fund.trace(trial));
  }
}
