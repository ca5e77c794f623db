import type { YearAccounts } from "../fund/accounts.ts";
import { fundsOf, type Subject } from "../fund/company.ts";
import type { Trial } from "../scenarios/trials.ts";
import { sumOfFunds, type Totals } from "./method.ts";
import { TrialsInLevels } from "./trial-levels.ts";

/** Values every fund of a subject on the same trials. */
export class CompanyTrials {
  private readonly funds: readonly TrialsInLevels[];

  constructor(subject: Subject) {
    this.funds = fundsOf(subject).map((fund) => new TrialsInLevels(fund));
  }

  add(trial: Trial): void {
    for (const fund of this.funds) fund.add(trial);
  }

  totals(): Totals {
    return sumOfFunds(this.funds.map((fund) => fund.totals()));
  }

  /** The yearly accounts on one trial: each fund's, and their sum. */
  trace(trial: Trial): { years: YearAccounts[]; each: YearAccounts[][] } {
    const each = this.funds.map((fund) => fund.trace(trial));
    const years = each[0].map(({ year }, t) => {
      const sums: Record<string, number> = {};
      for (const [name, amount] of each.flatMap((fund) => Object.entries(fund[t])))
        sums[name] = (sums[name] ?? 0) + amount;
      return { ...sums, year } as YearAccounts;
    });
    return { years, each };
  }
}
