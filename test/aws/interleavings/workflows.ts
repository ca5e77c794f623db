// The two state machines of `infra/`, step for step. A run's study is read and frozen for real, and its later stages
// open it for real, but no path is projected: its SCR is made up.

import { RunError } from "../../../shared/errors.ts";
import { settleBatch, settleFund, settleRun } from "../../../shared/pipeline/aws/closings/end-batch.ts";
import { enrol } from "../../../shared/pipeline/aws/closings/enrol.ts";
import { openBatch } from "../../../shared/pipeline/aws/closings/open-batch.ts";
import { markEnded } from "../../../shared/pipeline/aws/closings/watch.ts";
import { prepare } from "../../../shared/pipeline/aws/runs/prepare.ts";
import { changeRun } from "../../../shared/pipeline/aws/runs/runs.ts";
import { storage } from "../../../shared/pipeline/aws/runs/warm-runs.ts";
import { Run } from "../../../shared/pipeline/run.ts";
import { Fault } from "./world.ts";

class Stopped extends Error {}

/** As Step Functions, Lambda and the client do, with the runbook's replay of a dead letter. */
export async function retried(call) {
  for (;;) {
    try {
      return await call();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
    }
  }
}

function caught(error) {
  if (!(error instanceof RunError)) throw error;
  return { Error: error.name, Cause: error.message };
}

export class Executions {
  all = new Map();
  /** For each run, the builds that have worked on it. */
  builds = new Map();

  constructor(world) {
    this.world = world;
  }

  start(machine, name, input) {
    if (this.all.has(name)) return undefined;
    const execution = { machine, name, children: [] };
    this.all.set(name, execution);
    const step = (stage, event) =>
      retried(async () => {
        if (execution.status) throw new Stopped();
        return stage(event);
      });
    this.world.spawn(() =>
      (machine === "RUNS" ? this.run(step, input) : this.batch(step, input, execution)).then(
        (succeeded) => this.end(execution, succeeded ? "SUCCEEDED" : "FAILED"),
        (error) => error instanceof Stopped || Promise.reject(error),
      ),
    );
    return execution;
  }

  stop(name) {
    const execution = this.all.get(name);
    if (execution) this.end(execution, "ABORTED");
  }

  end(execution, status) {
    if (execution.status) return;
    execution.status = status;
    for (const child of execution.children) this.end(child, "ABORTED");
    const detail = { stateMachineArn: execution.machine, name: execution.name, status };
    if (status !== "SUCCEEDED") this.world.spawn(() => retried(() => markEnded({ detail })));
  }

  async run(step, at) {
    const work = async () => {
      const build = globalThis.NESTCAP_BUILD;
      await Run.open(storage, at.run);
      // A function keeps its code until it returns, which a global cannot show: such a call counts as a retry.
      if (build !== globalThis.NESTCAP_BUILD) throw new Fault();
      this.builds.set(at.run, new Set([...(this.builds.get(at.run) ?? []), build]));
      await this.world.pause(60 * this.world.random());
      if (this.world.random() < 0.1) throw new RunError("A task failed.");
    };
    const scr = { value: this.world.random(), low: null, high: null };
    const figures = { own_funds: 1, scr, solvency_ratio: 1 / scr.value, quantiles: [] };
    const error = await step(prepare, at)
      .then(() => step(work))
      .then(() => step(work))
      .then(() => step(() => changeRun(at, ["running"], { figures, failed_checks: [] })))
      .then((published) => published || Promise.reject(new RunError("The attempt is not under way.")))
      .then(() => undefined, caught);
    return (await step(settleRun, { ...at, error })).succeeded;
  }

  async batch(step, { batch }, execution) {
    const funds = async () => {
      for (let looks = 0; looks < 5; looks++) {
        const { ready, members } = await step(openBatch, { batch });
        if (ready) return Promise.all(members.map((fund) => this.fund(step, { batch, fund }, execution)));
        await this.world.pause(200);
      }
      throw new RunError("The curve did not come.");
    };
    await step(settleBatch, { batch, error: await funds().then(() => undefined, caught) });
    return true;
  }

  async fund(step, member, execution) {
    try {
      const { run, execution: name } = await step(enrol, { ...member, workers: 1 });
      if (!run) return;
      if (this.world.random() < 0.03) throw new RunError("The step failed after its writes.");
      await this.world.pause();
      const child = await step(() => this.start("RUNS", name, { run, attempt: 1 }));
      if (!child) throw new Error(`${name} was started by another than its batch.`);
      execution.children.push(child);
      while (!child.status) await this.world.pause(50);
      if (child.status !== "SUCCEEDED") throw new RunError("The run did not succeed.");
    } catch (error) {
      await step(settleFund, { ...member, error: caught(error) });
    }
  }
}
