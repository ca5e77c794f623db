// The figures of several runs of the standard formula on the same paths, and the errors of their differences.

import type { Figure } from "../figure.ts";
import type { Batch, Method, Totals } from "../method.ts";
import { difference, figureOf, jackknifed, quotient } from "../paired-estimate.ts";
import type { StandardFormula } from "./fund-plan.ts";

/** Lets several methods in turn pay once for the batches that they have in common. */
export class KnownBatches {
  private readonly known = new Map<string, Totals>();

  *run<Answer>(method: Method<Answer>): Method<Answer> {
    let step = method.next();
    while (!step.done) {
      const keyed = step.value.batches.map((batch): [string, Batch] => [JSON.stringify(batch), batch]);
      const missing = new Map(keyed.filter(([key]) => !this.known.has(key)));
      const means = missing.size > 0 ? yield { ...step.value, batches: [...missing.values()] } : [];
      for (const [i, key] of [...missing.keys()].entries()) this.known.set(key, means[i]);
      step = method.next(keyed.map(([key]) => this.known.get(key) as Totals));
    }
    return step.value;
  }
}

export interface Standing {
  readonly scr: Figure;
  readonly eligible_own_funds: Figure;
  /** Null if the SCR is not positive. */
  readonly solvency_ratio: Figure | null;
  /** The ratio less that of the figures that it is compared with. */
  readonly change: Figure | null;
}

type Run = Pick<StandardFormula, "regimes" | "jackknife">;

function estimates({ regimes: [figures], jackknife: [without] }: Run) {
  const [scr, eligible] = (["scr", "eligible_own_funds"] as const).map((name) =>
    jackknifed(
      "paths",
      figures[name],
      without.map((one) => one[name]),
    ),
  );
  return { scr, eligible, ratio: figures.solvency_ratio === null ? null : quotient(eligible, scr) };
}

/** Each run is of one regime. */
export function standingOf(run: Run, against?: Run): Standing {
  const [{ scr, eligible, ratio }, other] = [estimates(run), against && estimates(against).ratio];
  return {
    scr: figureOf(scr),
    eligible_own_funds: figureOf(eligible),
    solvency_ratio: ratio && figureOf(ratio),
    change: ratio && other ? figureOf(difference(ratio, other)) : null,
  };
}
