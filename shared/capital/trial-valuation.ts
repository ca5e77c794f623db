import { RunError } from "../errors.ts";
import { ACCOUNTS, traceOf, type YearAccounts } from "../fund/accounts.ts";
import type { SingleFund } from "../fund/company.ts";
import { BOOK_GAP, MEASURES, Projector } from "../fund/projector.ts";
import { simdRuntime } from "../fund/runtime.ts";
import { creditOf, loadCreditPath } from "../scenarios/credit/trial.ts";
import { EconomicModel } from "../scenarios/economic-model.ts";
import { fillIndexDeviations } from "../scenarios/inflation/common.ts";
import type { Trial } from "../scenarios/trials.ts";

/** Values a fund on trials from any generator, one at a time. Flows are deflated by the trial's own deflator. */
export class TrialValuation {
  private readonly subject: SingleFund;
  private readonly projector: Projector;
  /** The worst so far. */
  bookGap = 0;

  constructor(subject: SingleFund) {
    this.subject = subject;
    this.projector = new Projector(subject, subject.horizon, 1, simdRuntime());
    const { table } = this.projector;
    const { inflation } = new EconomicModel(subject);
    if (inflation) fillIndexDeviations(table, inflation);
    // Constant inflation stands until a trial brings a price index.
    const stated = subject.models.inflation;
    if (stated?.model === "constant")
      table.inflation.common.set(table.inflation.common.map((_, t) => (1 + stated.rate) ** t));
  }

  /** The `MEASURES` of a trial, which is the `path`-th. */
  value(trial: Trial, path: number): number[] {
    const { projector } = this;
    this.load(trial);
    const sums = MEASURES.map(() => 0);
    const years = projector.projectYears(1);
    for (let year = 1; year <= this.subject.horizon; year++) {
      const deflated = (account: (typeof ACCOUNTS)[number]) =>
        trial.deflator[year] * years[(year - 1) * ACCOUNTS.length + ACCOUNTS.indexOf(account)];
      const others = deflated("expenses") - deflated("premiums");
      sums[0] += deflated("shareholder");
      sums[1] += deflated("benefits") + others;
      sums[2] += deflated("tax");
      sums[3] += deflated("guaranteed_benefits") + others;
    }
    this.bookGap = Math.max(this.bookGap, projector.total(0, BOOK_GAP));
    if (!sums.every(Number.isFinite) || !Number.isFinite(this.bookGap)) {
      throw new RunError(`The projection overflowed on path ${path}, counting from 0. Check its rates.`, {
        code: "not-finite",
      });
    }
    return sums;
  }

  trace(trial: Trial): YearAccounts[] {
    this.load(trial);
    return traceOf([this.subject], this.projector.projectYears(1));
  }

  /** The table has one path, so its common factor can hold the whole trial. */
  private load(trial: Trial): void {
    const { table } = this.projector;
    const { prices } = trial;
    for (const name of ["prices", "realPrices"] as const) {
      const [curves = [], { common }] = [trial[name], table[name]];
      table[name].eachCell((cell, year, column) => {
        common[cell] = curves[year][column + 1];
      });
    }
    const yields = table.yields.common;
    table.yields.eachCell((cell, year, column) => {
      const term = table.referenceTerms[column];
      yields[cell] = prices[year][term] ** (-1 / term);
    });
    for (const name of ["equity", "property"] as const) {
      const [index, { common }] = [trial[name], table[name]];
      for (let year = 1; index && year < index.length; year++)
        common[year] = (index[year] / index[year - 1]) * prices[year - 1][1];
    }
    if (trial.inflation) table.inflation.common.set(trial.inflation);
    if (table.credit) loadCreditPath(table, creditOf(trial));
  }
}
