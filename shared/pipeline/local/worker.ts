// The program of a worker thread.

import { parentPort, workerData } from "node:worker_threads";
import { type Traced, traceCentral } from "../../capital/trace.ts";
import { Valuer } from "../../capital/valuer.ts";
import { RunError } from "../../errors.ts";
import { fundsOf } from "../../fund/company.ts";
import { isPolicyFile } from "../../fund/policies/policy-file.ts";
import { poolingOf } from "../../fund/pools/levels.ts";
import { centralByRow } from "../../fund/pools/struck.ts";
import { computeOn } from "../compute.ts";
import type { Answer, Order, WorkerData } from "./pool.ts";

const given: WorkerData = workerData;
const snapshot = JSON.parse(given.snapshot);
const compute = computeOn(snapshot, new Valuer(snapshot));
const answer = (message: Answer): void => parentPort?.postMessage(message);

async function carryOut({ seed, batch, task }: Order): Promise<void> {
  try {
    answer({ sums: await compute(seed, batch, task) });
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    answer({ failure: error.message, code: error.code });
  }
}

/** While the calling thread plans. If this fails, that thread meets the same fault in its turn, and explains it. */
function workAhead(): Traced | undefined {
  try {
    const central = traceCentral(snapshot);
    // This orders and sums the rows, which every first task needs.
    for (const fund of fundsOf(snapshot)) if (isPolicyFile(fund.liabilities.model_points)) centralByRow(fund);
    return central;
  } catch {
    return undefined;
  }
}

// The pool takes answers in the order of its tasks.
let turn = Promise.resolve();
parentPort?.on("message", (order: Order) => {
  turn = turn.then(() => carryOut(order));
});
// Rows are pooled before the first task comes.
if ("management" in snapshot || "funds" in snapshot) poolingOf(snapshot);
answer({ ready: true, central: given.tracesCentral ? workAhead() : undefined });
