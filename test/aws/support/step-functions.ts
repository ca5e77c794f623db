// Runs the synthesized definitions in aws-local-stepfunctions. It knows no Distributed Map, so that one
// state is played here: its items are read from S3, and its item processor is run, untouched, for each.

import { StateMachine } from "aws-local-stepfunctions";
import { inParallel } from "../../../shared/pipeline/in-parallel.ts";
import { named } from "./lambda.ts";

const UNCHECKED = { validationOptions: { noValidate: true } };
const RETRY_MILLISECONDS = 5;
const WAIT_MILLISECONDS = 100;

/** Every state of a definition, those inside maps too. */
export function statesOf({ States }) {
  return Object.entries(States).flatMap(([name, state]) => [
    [name, state],
    ...(state.ItemProcessor ? statesOf(state.ItemProcessor) : []),
  ]);
}

const fill = (Parameters, input, context) =>
  new StateMachine({ StartAt: "Fill", States: { Fill: { Type: "Pass", Parameters, End: true } } }, UNCHECKED).run(
    input,
    { context },
  ).result;

export class Execution {
  status = "RUNNING";
  running = new Set();

  constructor(cloud, machine, name, input) {
    Object.assign(this, { cloud, machine, name, input });
    this.arn = `${machine.ref.replace(":stateMachine:", ":execution:")}:${name}`;
    const definition = JSON.parse(machine.DefinitionString);
    definition.TimeoutSeconds = cloud.timeoutSeconds ?? definition.TimeoutSeconds;
    this.ended = this.run(definition, JSON.parse(input)).then(
      () => this.end("SUCCEEDED"),
      (error) =>
        this.end(
          { ExecutionAbortedError: "ABORTED", ExecutionTimeoutError: "TIMED_OUT" }[error.name] ?? "FAILED",
          error.cause,
        ),
    );
  }

  stop() {
    for (const part of this.running) part.abort();
  }

  end(status, cause) {
    this.status = status;
    this.stop();
    const { arn: executionArn, name, machine } = this;
    const failure = { error: cause?.name ?? null, cause: cause?.message ?? null };
    this.cloud.executionEnded({ executionArn, stateMachineArn: machine.ref, name, status, ...failure });
  }

  permit(action, resource) {
    if (!this.cloud.authorize({ role: this.machine.RoleArn, action, resource }))
      throw named("States.Permissions", action);
  }

  async run(original, input) {
    const definition = structuredClone(original);
    const overrides = { taskResourceLocalHandlers: {}, retryIntervalOverrides: {}, waitTimeOverrides: {} };
    for (const [name, state] of statesOf(definition)) {
      let handler = (payload) =>
        state.Resource.endsWith(".sync:2") ? this.startAndWait(payload) : this.invoke(state.Resource, payload);
      if (state.ItemProcessor?.ProcessorConfig.Mode === "DISTRIBUTED") {
        const { Next, Retry, Catch, ResultPath } = state;
        definition.States[name] = { Type: "Task", Resource: "map", Next, Retry, Catch, ResultPath };
        handler = (payload) => this.distributedMap(state, payload);
      }
      overrides.taskResourceLocalHandlers[name] = (payload) => {
        if (this.status === "RUNNING") return handler(payload);
        throw Object.assign(new Error("The execution has ended."), { isRetryable: false, isCatchable: false });
      };
      overrides.retryIntervalOverrides[name] = state.Retry?.map(({ ErrorEquals }) =>
        ErrorEquals[0].includes("TooMany") ? 100 : RETRY_MILLISECONDS,
      );
      overrides.waitTimeOverrides[name] = WAIT_MILLISECONDS;
    }
    const part = new StateMachine(definition, UNCHECKED).run(input, { overrides });
    this.running.add(part);
    this.measure(part.eventLogs);
    return part.result.finally(() => this.running.delete(part));
  }

  async measure(events) {
    for await (const { state } of events)
      for (const payload of [state?.input, state?.output]) this.cloud.notePayload(payload);
  }

  async invoke(arn, payload) {
    this.permit("lambda:InvokeFunction", arn);
    return this.cloud.invokeArn(arn, payload);
  }

  async startAndWait({ StateMachineArn, Name, Input }) {
    this.permit("states:StartExecution", StateMachineArn);
    const child = this.cloud.startExecution({
      stateMachineArn: StateMachineArn,
      name: Name,
      input: JSON.stringify(Input),
    });
    for (const action of ["states:DescribeExecution", "states:StopExecution"]) this.permit(action, child.arn);
    this.running.add({ abort: () => child.stop() });
    await child.ended;
    if (child.status !== "SUCCEEDED") throw named("States.TaskFailed", JSON.stringify({ Status: child.status }));
    return { ExecutionArn: child.arn, Status: child.status };
  }

  async distributedMap(state, input) {
    const { ItemReader, ItemSelector, ItemProcessor, ResultWriter, MaxConcurrencyPath, Label, ...others } = state;
    const unknown = Object.keys(others).filter(
      (key) => !["Type", "Next", "Retry", "Catch", "ResultPath"].includes(key),
    );
    if (unknown.length > 0) throw new Error(`The adapter does not play ${unknown}.`);
    const { Bucket, Key, limit } = await fill({ ...ItemReader.Parameters, "limit.$": MaxConcurrencyPath }, input);
    this.permit("s3:GetObject", `arn:aws:s3:::${Bucket}/${Key}`);
    this.permit("states:StartExecution", this.machine.ref);
    this.permit("states:StopExecution", this.arn.replace(/:[^:]+$/, `/${Label}:child`));

    const items = this.cloud.order(JSON.parse(await this.cloud.read(Key)));
    await inParallel(items.length, limit, async (index) => {
      await this.run(ItemProcessor, await fill(ItemSelector, input, { Map: { Item: { Value: items[index] } } }));
    }).catch(() => {
      throw named("States.ExceedToleratedFailureThreshold", "The specified tolerated failure threshold was exceeded");
    });
    const manifest = `${ResultWriter.Parameters.Prefix}/map-run/manifest.json`;
    this.permit("s3:PutObject", `arn:aws:s3:::${ResultWriter.Parameters.Bucket}/${manifest}`);
    return { ResultWriterDetails: { Bucket, Key: manifest } };
  }
}
