// The program of a thread that stands in for one function's execution environment.

import { parentPort, workerData } from "node:worker_threads";

const { handler } = await import(workerData.module);

parentPort.on("message", async ({ id, event }) => {
  const context = { functionName: workerData.name, awsRequestId: String(id), getRemainingTimeInMillis: () => 900_000 };
  try {
    parentPort.postMessage({ id, answer: JSON.stringify((await handler(JSON.parse(event), context)) ?? null) });
  } catch (error) {
    parentPort.postMessage({
      id,
      error: { errorType: error.name, errorMessage: error.message, trace: error.stack.split("\n") },
    });
  }
});
