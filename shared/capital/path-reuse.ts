import { type Batch, columnsOf, type Method, sumOfFunds, type Totals, totals, valuationsIn } from "./method.ts";

/** The means over `paths` paths and `morePaths` further ones, yearly accounts and funds included. */
function merged(means: Totals, paths: number, more: Totals, morePaths: number): Totals {
  const { funds } = more;
  if (means.funds && funds) return sumOfFunds(means.funds.map((fund, k) => merged(fund, paths, funds[k], morePaths)));
  const [before, added] = [columnsOf(means), columnsOf(more)];
  const meanOf = (column: number, i: number) =>
    (before[column][i] * paths + added[column][i] * morePaths) / (paths + morePaths);
  return totals(before.length, means.ownFunds.length, meanOf, Math.max(means.bookGap, more.bookGap));
}

/** Lets a method be run again on more paths, and pay only for the paths that its earlier runs did not value. */
export class PathReuse {
  private readonly valued = new Map<string, { readonly paths: number; readonly means: Totals }>();

  *run<Answer>(method: Method<Answer>): Method<Answer> {
    let step = method.next();
    while (!step.done) {
      const asked = step.value.batches.map((batch) => this.split(batch));
      const means = yield { ...step.value, batches: asked.flatMap(({ rest }) => rest ?? []) };
      let next = 0;
      const whole = asked.map(({ key, paths, earlier, rest }) => {
        const added = rest && means[next++];
        const all =
          earlier && added
            ? merged(earlier.means, earlier.paths, added, paths - earlier.paths)
            : ((added ?? earlier?.means) as Totals);
        this.valued.set(key, { paths, means: all });
        return all;
      });
      step = method.next(whole);
    }
    return step.value;
  }

  /** What is known of a batch, and the batch of its remaining paths. Weighted means cannot be merged without their weights. */
  private split(batch: Batch) {
    const { paths, firstPath = 0 } = batch;
    const key = JSON.stringify({ ...batch, paths: undefined });
    const found = this.valued.get(key);
    const usable =
      found && found.paths > 0 && found.paths <= paths && valuationsIn(batch) > 0 && !batch.importanceSampled;
    if (!usable) return { key, paths, rest: batch };
    const rest =
      found.paths < paths ? { ...batch, firstPath: firstPath + found.paths, paths: paths - found.paths } : undefined;
    return { key, paths, earlier: found, rest };
  }
}
