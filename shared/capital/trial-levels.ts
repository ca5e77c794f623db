// Two levels on trials that come one at a time, from any generator: E[exact] = E[coarse] + E[fine − coarse] + E[exact − fine].

import type { YearAccounts } from "../fund/accounts.ts";
import type { SingleFund } from "../fund/company.ts";
import type { Level } from "../fund/pools/level.ts";
import { poolCounts } from "../fund/pools/levels.ts";
import { MEASURES } from "../fund/projector.ts";
import { ReplicateSums } from "../scenarios/replicate-sums.ts";
import type { Trial } from "../scenarios/trials.ts";
import type { Totals } from "./method.ts";
import { TrialValuation } from "./trial-valuation.ts";

/** A replicate's first trial meets every level, and then one in this many meets the second. It is odd, since trials may come in antithetic pairs. */
const TRIALS_PER_CORRECTION = 33;

/** Each replicate has its own corrections, so their error is in its spread. */
export class TrialsInLevels {
  /** From the roughest fund to the exact one. Each term is its fund's figures less those of the one before. */
  private readonly levels: readonly { readonly fund: TrialValuation; readonly term: ReplicateSums }[];
  private readonly seen: number[] = [];
  private trials = 0;

  constructor(fund: SingleFund) {
    const { coarse_points, fine_points } = poolCounts(fund);
    const rougher: Level[] = coarse_points === null ? [] : fine_points === null ? ["coarse"] : ["coarse", "fine"];
    this.levels = [...rougher.map((pooling) => ({ ...fund, pooling })), fund].map((level) => ({
      fund: new TrialValuation(level),
      term: new ReplicateSums(MEASURES.length),
    }));
  }

  add(trial: Trial): void {
    const path = this.trials++;
    const place = this.seen[trial.replicate] ?? 0;
    this.seen[trial.replicate] = place + 1;
    const depth = place === 0 ? this.levels.length : place % TRIALS_PER_CORRECTION === 0 ? 2 : 1;
    let rougher: readonly number[] = MEASURES.map(() => 0);
    for (const { fund, term } of this.levels.slice(0, depth)) {
      const [figures, sums] = [fund.value(trial, path), term.of(trial.replicate)];
      for (const [measure, figure] of figures.entries()) sums[measure] += figure - rougher[measure];
      rougher = figures;
    }
  }

  /** One valuation for each replicate, on the trials so far. */
  totals(): Totals {
    const [ownFunds, bestEstimate, tax, guaranteed] = MEASURES.map((_, measure) =>
      this.levels.map(({ term }) => term.means(measure)).reduce((sum, means) => sum.map((mean, i) => mean + means[i])),
    );
    const bookGap = Math.max(...this.levels.map(({ fund }) => fund.bookGap));
    return { ownFunds, bestEstimate, tax, guaranteed, bookGap };
  }

  trace(trial: Trial): YearAccounts[] {
    return this.levels[this.levels.length - 1].fund.trace(trial);
  }
}
