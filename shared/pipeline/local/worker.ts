// The program of a worker thread.

import { parentPort, workerData } from "node:worker_threads";
import { Valuer } from "../../capital/valuer.ts";
import { RunError } from "../../errors.ts";
import type { Answer, Order } from "./pool.ts";

const valuer = new Valuer(JSON.parse(workerData));
const answer = (message: Answer): void => parentPort?.postMessage(message);

parentPort?.on("message", ({ seed, batch, task }: Order) => {
  try {
    answer({ sums: valuer.value(seed, batch, task) });
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    answer({ failure: error.message, code: error.code });
  }
});
answer({ ready: true });
