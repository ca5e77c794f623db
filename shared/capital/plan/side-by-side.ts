// A round valued on this thread. Shocks that meet the same scenarios are valued as the funds of one company are, on one
// table that is drawn once. No fund's figures depend on another's, so this changes no bit.

import { fundsOf, type Subject } from "../../fund/company.ts";
import { isPolicyFile } from "../../fund/policies/policy-file.ts";
import { withSpareRuntime } from "../../fund/runtime.ts";
import { totalsOfFund } from "../each-fund.ts";
import { type Batch, sumOfFunds, type Totals, valuationsIn } from "../method.ts";
import { PathFault } from "../path-address.ts";
import { TaskGrid } from "../tasks.ts";
import { Valuer } from "../valuer.ts";
import { applyVariant } from "../variant.ts";

export function valueInTurn(valuer: Valuer, seed: number, batches: readonly Batch[]): Totals[] {
  const grid = new TaskGrid(batches, 2 ** 20);
  const tasks = Array.from({ length: grid.count }, (_, index) => grid.task(index));
  return grid.reduce(tasks.map((task) => valuer.value(seed, batches[task.batch], task)));
}

/** Batches that differ only in what their variants do to the funds. */
function together(subject: Subject, seed: number, batches: readonly Batch[]): Totals[] {
  const [{ variant: _, ...plain }] = batches;
  const varied = batches.map(({ variant }) => (variant ? applyVariant(subject, variant) : subject));
  const funds = varied.map((one) => fundsOf(one));
  // Funds are taken in the order of their names.
  const named = funds.flat().map((fund, k) => [String(k).padStart(6, "0"), fund]);
  const [{ horizon, curve, models, real_world, tax }] = varied;
  const { losses: _own, ...rates } = tax;
  const company = { horizon, curve, models, real_world, tax: rates, funds: Object.fromEntries(named) };
  const [means] = withSpareRuntime((runtime) => valueInTurn(new Valuer(company, runtime, 1), seed, [plain]));
  let next = 0;
  return funds.map((own) => sumOfFunds(own.map(() => totalsOfFund(means, next++))));
}

export function valueSideBySide(subject: Subject, seed: number, batches: readonly Batch[]): Totals[] {
  const inTurn = (some: readonly Batch[]) => valueInTurn(new Valuer(subject, undefined, 1), seed, some);
  // A policy file's exact pools are too large to load many times at once.
  const isLarge = fundsOf(subject).some((fund) => isPolicyFile(fund.liabilities.model_points));
  const groups = new Map<string, Batch[]>();
  for (const batch of batches) {
    const { variant: { edits, rates, pooling } = {}, ...plain } = batch;
    const fits = batch.starts.kind === "today" && valuationsIn(batch) > 0 && (!isLarge || pooling === "coarse");
    const key = fits ? JSON.stringify([plain, edits, rates, pooling]) : "";
    groups.set(key, [...(groups.get(key) ?? []), batch]);
  }
  const means = new Map<Batch, Totals>();
  try {
    for (const [key, group] of groups)
      for (const [i, totals] of (key ? together(subject, seed, group) : inTurn(group)).entries())
        means.set(group[i], totals);
  } catch (error) {
    // A rule's fault must name its own fund and shock.
    if (error instanceof PathFault) inTurn(batches);
    throw error;
  }
  return batches.map((batch) => means.get(batch) as Totals);
}
