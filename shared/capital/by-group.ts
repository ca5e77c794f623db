// Today's best estimate and its cash flows, by group of policies. The kernel's ledger books them on the valuation's own paths.

import { RunError } from "../errors.ts";
import { ACCOUNTS } from "../fund/accounts.ts";
import { fundNames, fundsOf, type Subject } from "../fund/company.ts";
import { policiesIn } from "../fund/policies/policies.ts";
import { roundingError } from "../fund/portfolio.ts";
import { GROUP_FLOWS } from "../fund/products.ts";
import { estimateMean, mean, sum } from "../numerics/statistics.ts";
import type { Figure } from "./figure.ts";
import { columnsOf, type Method, sumOfFunds, type Totals, totals } from "./method.ts";
import { openingBatch, VALUATION_REPLICATES } from "./opening.ts";

/** Mean flows at the year's end, not deflated. The last year holds the winding up. */
export interface GroupYear {
  readonly year: number;
  readonly benefits: Figure;
  readonly guaranteed_benefits: Figure;
  readonly discretionary_benefits: Figure;
  readonly expenses: Figure;
  readonly premiums: Figure;
}

export interface Group {
  /** The value of the column. "" is the group of the rows that have none. */
  readonly name: string;
  readonly best_estimate: Figure;
  readonly guaranteed_benefits: Figure;
  readonly future_discretionary_benefits: Figure;
  readonly years: readonly GroupYear[];
}

export interface Breakdown {
  readonly column: string;
  readonly groups: readonly Group[];
}

/** The groups of all the funds, in order. A fund with no policy books its costs under "". */
export function groupNames(subject: Subject): string[] {
  const names = fundsOf(subject).flatMap(({ liabilities }) => {
    const policies = policiesIn(liabilities);
    const ofPoints = policies.rows > 0 ? (policies.texts("group")?.values ?? [""]) : [];
    const all = [...new Set(ofPoints), ...(liabilities.annuities ?? []).map((annuity) => annuity.group)];
    return all.map((name) => name ?? "");
  });
  return [...new Set(names)].sort(new Intl.Collator("en", { numeric: true }).compare);
}

/** As `valuation`, on the same paths, but with the yearly accounts of them all and the groups' flows after those. */
export function* valuationByGroup(subject: Subject, paths: number): Method<Totals> {
  const value = groupNames(subject);
  const places = "funds" in subject ? fundNames(subject).map((name) => ["funds", name]) : [[]];
  const variant = { edits: places.map((fund) => ({ at: [...fund, "liabilities", "groups"], value })) };
  const replicates = Math.min(VALUATION_REPLICATES, paths);
  const each = Math.floor(paths / replicates);
  const batches = [openingBatch(replicates, each), openingBatch(paths % replicates, 1, each)];
  const [even, odd] = yield {
    label: "today's value",
    batches: batches.map((batch) => ({ ...batch, yearly: true, variant })),
  };
  const joined = (means: Totals, more: Totals | undefined): Totals => {
    const [before, added] = [columnsOf(means), more ? columnsOf(more) : []];
    const meanOf = (column: number, i: number) =>
      added[column]?.[i] === undefined ? before[column][i] : (before[column][i] * each + added[column][i]) / (each + 1);
    return totals(before.length, replicates, meanOf, Math.max(means.bookGap, more?.bookGap ?? 0));
  };
  return even.funds ? sumOfFunds(even.funds.map((fund, k) => joined(fund, odd.funds?.[k]))) : joined(even, odd);
}

/** The totals without the groups' flows. */
export function withoutGroups(all: Totals, horizon: number): Totals {
  const funds = all.funds?.map((fund) => withoutGroups(fund, horizon));
  return { ...all, years: all.years?.slice(0, ACCOUNTS.length * horizon), ...(funds && { funds }) };
}

function figure(replicates: readonly number[]): Figure {
  const { value, variance } = estimateMean(replicates);
  return { value, standard_error: Math.sqrt(variance) };
}

/** `all` holds the totals of the subject, or of one of its funds. The groups must add up to them. */
export function breakdown(subject: Subject, all: Totals, column: string): Breakdown {
  const { horizon } = subject;
  const columns = all.years?.slice(ACCOUNTS.length * horizon) ?? [];
  const less = (a: readonly number[], b: readonly number[]) => a.map((x, i) => x - b[i]);
  const groups = groupNames(subject).map((name, group): Group => {
    const flow = (item: (typeof GROUP_FLOWS)[number], t: number) =>
      columns[GROUP_FLOWS.length * (group * horizon + t) + GROUP_FLOWS.indexOf(item)];
    const elapsed = [...Array(horizon).keys()];
    const [best, guaranteed] = (["best_estimate", "guaranteed"] as const).map((item) =>
      all.bestEstimate.map((_, i) => sum(elapsed.map((t) => flow(item, t)[i]))),
    );
    return {
      name,
      best_estimate: figure(best),
      guaranteed_benefits: figure(guaranteed),
      future_discretionary_benefits: figure(less(best, guaranteed)),
      years: elapsed.map((t) => ({
        year: t + 1,
        benefits: figure(flow("benefits", t)),
        guaranteed_benefits: figure(flow("guaranteed_benefits", t)),
        discretionary_benefits: figure(less(flow("benefits", t), flow("guaranteed_benefits", t))),
        expenses: figure(flow("expenses", t)),
        premiums: figure(flow("premiums", t)),
      })),
    };
  });
  const gap = Math.max(
    Math.abs(sum(groups.map((group) => group.best_estimate.value)) - mean(all.bestEstimate)),
    Math.abs(sum(groups.map((group) => group.guaranteed_benefits.value)) - mean(all.guaranteed)),
  );
  if (!(gap <= roundingError(...fundsOf(subject))))
    throw new RunError(
      `The groups of ${column} miss the best estimate by ${gap}. Leave out --by, and please report this fault.`,
    );
  return { column, groups };
}
