import { type Batch, type Subject, valuationsIn } from "../shared/capital/method.ts";
import { rankOf } from "../shared/capital/nested.ts";
import { openingBatch } from "../shared/capital/opening.ts";
import { outerSample } from "../shared/capital/outer-sample.ts";
import { RUIN_LEVEL } from "../shared/capital/scr.ts";
import { Valuer } from "../shared/capital/valuer.ts";
import { estimateMean } from "../shared/numerics/statistics.ts";
import { EconomicModel } from "../shared/scenarios/economic-model.ts";

const OUTER = 2 ** 16;
/** Inner paths at each stage, and how many times the quantile's rank the next stage keeps. */
const STAGES = [
  [16, 16],
  [128, 3],
  [1024, 3],
] as const;

/**
 * A nested SCR with no proxy. Every outer scenario is valued on a few paths, and those that could be among the worst
 * on more and more. The error is that of independent outer scenarios, which Sobol points better.
 */
export function largeNested(subject: Subject): { value: number; standard_error: number } {
  const valuer = new Valuer(subject);
  const ownFunds = (batch: Batch): number[] => {
    const task = { batch: 0, firstValuation: 0, valuations: valuationsIn(batch), firstPath: 0, paths: batch.paths };
    return valuer.value(0, batch, task).ownFunds.map((sum) => sum / batch.paths);
  };

  const rank = rankOf(RUIN_LEVEL, OUTER);
  let scenarios = outerSample(0, new EconomicModel(subject).drivers, 0, OUTER);
  let worst: number[] = [];
  for (const [stage, [paths, kept]] of STAGES.entries()) {
    // The first stage shares its paths, so that their error moves all scenarios alike; the others let it average out.
    const values = ownFunds({
      starts: { kind: "given", scenarios },
      purpose: `stage ${stage}`,
      sharedPaths: stage === 0,
      paths,
    });
    const order = [...values.keys()].sort((a, b) => values[a] - values[b]).slice(0, kept * rank);
    scenarios = order.map((i) => scenarios[i]);
    worst = order.map((i) => values[i]);
  }

  const today = estimateMean(ownFunds(openingBatch(16, 4096)));
  const spread = Math.round(Math.sqrt(rank));
  const outerError = (worst[rank - 1 + spread] - worst[rank - 1 - spread]) / 2;
  return { value: today.value - worst[rank - 1], standard_error: Math.hypot(outerError, Math.sqrt(today.variance)) };
}
