import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { REGION } from "./template.ts";

export const named = (name, message) => Object.assign(new Error(message), { name });

/** A function's error, as Step Functions reports it. */
export const functionError = (error) => named(error.errorType, JSON.stringify(error));

/** Dummy credentials, and no way to any address but the endpoint's. */
export const sdkEnvironment = (endpoint, key) => ({
  AWS_ENDPOINT_URL: endpoint,
  AWS_REGION: REGION,
  AWS_ACCESS_KEY_ID: key,
  AWS_SECRET_ACCESS_KEY: "dummy",
  AWS_EC2_METADATA_DISABLED: "true",
});

/** One synthesized function: its staged asset, on a thread with its own variables and its role's key. */
export class Lambda {
  running = 0;
  logs = [];
  waiting = new Map();
  count = 0;

  constructor(resource, outdir, endpoint) {
    this.resource = resource;
    this.name = resource.Handler.split(".")[0];
    this.module = pathToFileURL(
      join(outdir, `asset.${resource.Code.S3Key.replace(".zip", "")}`, `${this.name}.mjs`),
    ).href;
    this.variables = { ...resource.Environment.Variables, ...sdkEnvironment(endpoint, resource.Role) };
    // Only a test's own mock is ever polled.
    delete this.variables.NESTCAP_EIOPA_PAGE;
  }

  start() {
    const workerData = { module: this.module, name: this.name };
    const options = { workerData, env: this.variables, execArgv: [], stdout: true, stderr: true };
    const worker = new Worker(new URL("./lambda-runtime.js", import.meta.url), options);
    for (const input of [worker.stdout, worker.stderr])
      createInterface({ input }).on("line", (line) => this.logs.push(line));
    worker.on("message", ({ id, answer, error }) => {
      const { resolve, reject } = this.waiting.get(id);
      this.waiting.delete(id);
      if (error) reject(functionError(error));
      else resolve(JSON.parse(answer));
    });
    worker.on("error", (error) => {
      for (const { reject } of this.waiting.values()) reject(error);
    });
    return worker;
  }

  async invoke(event) {
    if (this.running >= this.resource.ReservedConcurrentExecutions)
      throw named("Lambda.TooManyRequestsException", "Rate exceeded");
    this.running++;
    this.worker ??= this.start();
    const answer = Promise.withResolvers();
    this.waiting.set(++this.count, answer);
    this.worker.postMessage({ id: this.count, event: JSON.stringify(event) });
    return answer.promise.finally(() => this.running--);
  }

  /** The next invocation is a cold start, with these variables changed. */
  async restart(variables = {}) {
    await this.worker?.terminate();
    this.worker = undefined;
    Object.assign(this.variables, variables);
  }
}
