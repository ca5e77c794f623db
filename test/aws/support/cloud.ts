// The synthesized stack, running on loopback.

import { randomUUID } from "node:crypto";
import { CreateTableCommand, DynamoDBClient } from "@aws-sdk/client-dynamodb";
import {
  CreateBucketCommand,
  DeleteObjectCommand,
  GetObjectCommand,
  PutObjectCommand,
  S3Client,
} from "@aws-sdk/client-s3";
import { DynamoDBDocumentClient } from "@aws-sdk/lib-dynamodb";
import { buildApp } from "fauxqs";
import { isAllowed, OPERATOR, startEndpoint } from "./endpoint.ts";
import { sign, startGateway } from "./gateway.ts";
import { Lambda, named } from "./lambda.ts";
import { Execution } from "./step-functions.ts";
import { REGION, sampleEvent, synthesize } from "./template.ts";

/** EventBridge's patterns, as far as the rules use them. */
function matches(pattern, value) {
  if (!Array.isArray(pattern)) return Object.entries(pattern).every(([key, inner]) => matches(inner, value?.[key]));
  return pattern.some((one) => (one.prefix ? value?.startsWith(one.prefix) : one === value));
}

export class Cloud {
  /** Every call made under a role, and those of them that its policy does not allow. */
  calls = [];
  denied = [];
  /** Every invocation, as [function, event]. */
  deliveries = [];
  announced = [];
  alerts = [];
  deadLetters = [];
  executions = new Map();
  largestPayload = 0;
  pending = new Set();

  async deploy(props) {
    this.reset();
    this.template = synthesize(props);
    this.endpoint = await startEndpoint(this);
    const lambdas = this.template
      .all("Lambda::Function")
      .map((one) => new Lambda(one, this.template.outdir, this.endpoint.url));
    this.functions = Object.fromEntries(lambdas.map((lambda) => [lambda.name, lambda]));
    // Small funds must still make many tasks.
    this.functions.plan.variables.NESTCAP_LEAST_TASK_SECONDS = "0.001";
    if (this.functions.poll) this.functions.poll.variables.NESTCAP_EIOPA_PAUSE_SECONDS = "0";

    const options = {
      endpoint: this.endpoint.url,
      region: REGION,
      credentials: { accessKeyId: OPERATOR, secretAccessKey: "dummy" },
    };
    this.s3 = new S3Client(options);
    this.dynamo = DynamoDBDocumentClient.from(new DynamoDBClient(options));
    const [{ ref: TableName, KeySchema, AttributeDefinitions, GlobalSecondaryIndexes, BillingMode }] =
      this.template.all("DynamoDB::Table");
    this.bucket = this.template
      .all("S3::Bucket")
      .find((bucket) => bucket.NotificationConfiguration?.EventBridgeConfiguration).ref;
    this.table = TableName;
    await this.s3.send(new CreateBucketCommand({ Bucket: this.bucket }));
    await this.dynamo.send(
      new CreateTableCommand({ TableName, KeySchema, AttributeDefinitions, GlobalSecondaryIndexes, BillingMode }),
    );
    this.gateway = await startGateway(this);
  }

  async startS3() {
    const app = buildApp({ logger: false });
    return { url: await app.listen({ host: "127.0.0.1", port: 0 }), close: () => app.close() };
  }

  async stop() {
    for (const execution of this.executions.values()) execution.stop();
    await Promise.all(Object.values(this.functions).map((lambda) => lambda.restart()));
    await Promise.all([this.gateway.close(), this.endpoint.close()]);
    this.template.remove();
  }

  /** Takes away the faults that a test has set. */
  reset() {
    this.interfere = (_name, _event, invoke) => invoke();
    this.refuses = () => false;
    this.order = (items) => items;
    this.timeoutSeconds = undefined;
  }

  /** Waits until no execution or event is under way. */
  async idle() {
    while (this.pending.size > 0) await Promise.all(this.pending);
  }

  track(work) {
    this.pending.add(work);
    work.finally(() => this.pending.delete(work));
  }

  authorize(call) {
    const allowed = isAllowed(this.template, call);
    if (call.role !== OPERATOR) (allowed ? this.calls : this.denied).push(call);
    return allowed;
  }

  notePayload(payload) {
    this.largestPayload = Math.max(this.largestPayload, Buffer.byteLength(JSON.stringify(payload ?? null)));
  }

  async invoke(name, event) {
    this.deliveries.push([name, structuredClone(event)]);
    return this.interfere(name, event, () => this.functions[name].invoke(event));
  }

  invokeArn(arn, event) {
    return this.invoke(Object.values(this.functions).find(({ resource }) => resource.arn === arn).name, event);
  }

  startExecution({ stateMachineArn, name, input }) {
    if (!/^[\w-]{1,80}$/.test(name)) throw named("InvalidName", name);
    const earlier = this.executions.get(name);
    if (earlier?.status === "RUNNING" && earlier.input === input) return earlier;
    if (earlier) throw named("ExecutionAlreadyExists", name);
    const machine = this.template.all("StepFunctions::StateMachine").find(({ ref }) => ref === stateMachineArn);
    const execution = new Execution(this, machine, name, input);
    this.executions.set(name, execution);
    this.track(execution.ended);
    return execution;
  }

  actions = {
    "states:StartExecution": (input) => ({ executionArn: this.startExecution(input).arn }),
    "states:StopExecution": ({ executionArn }) => {
      const execution = [...this.executions.values()].find(({ arn }) => arn === executionArn);
      if (!execution) throw named("ExecutionDoesNotExist", executionArn);
      execution.stop();
      return {};
    },
    "events:PutEvents": ({ Entries: [{ EventBusName, Source, DetailType, Detail }] }) => {
      const event = { source: Source, "detail-type": DetailType, detail: JSON.parse(Detail) };
      this.announced.push(event);
      this.raise(event, EventBusName);
      return { FailedEntryCount: 0, Entries: [{ EventId: randomUUID() }] };
    },
  };

  /** Sends an event to the targets of the rules that it matches. */
  raise(event, bus) {
    for (const { EventPattern, EventBusName, Targets } of this.template.all("Events::Rule")) {
      if (!EventPattern || EventBusName !== bus || !matches(EventPattern, event)) continue;
      if (Targets[0].Arn.startsWith("arn:aws:lambda")) this.deliver(Targets[0].Arn, event);
      else this.alerts.push(event);
    }
  }

  /** Fires the schedule with that expression. */
  tick(expression, event) {
    this.deliver(
      this.template.all("Events::Rule").find((rule) => rule.ScheduleExpression === expression).Targets[0].Arn,
      event,
    );
  }

  /** Lambda tries an event three times, then gives it to the dead-letter queue. */
  deliver(arn, event) {
    const attempt = () => this.invokeArn(arn, event);
    this.track(
      attempt()
        .catch(attempt)
        .catch(attempt)
        .catch((error) => this.deadLetters.push(error.message)),
    );
  }

  objectCreated(key, size) {
    const sample = sampleEvent("ingest");
    const detail = { ...sample.detail, object: { ...sample.detail.object, key, size } };
    this.raise({ ...sample, time: `${new Date().toISOString().slice(0, 19)}Z`, detail });
  }

  executionEnded(detail) {
    const sample = sampleEvent("watch");
    this.raise({ ...sample, detail: { ...sample.detail, ...detail } });
  }

  async read(Key) {
    return (await this.s3.send(new GetObjectCommand({ Bucket: this.bucket, Key }))).Body.transformToString();
  }

  write(Key, Body) {
    return this.s3.send(new PutObjectCommand({ Bucket: this.bucket, Key, Body }));
  }

  erase(Key) {
    return this.s3.send(new DeleteObjectCommand({ Bucket: this.bucket, Key }));
  }

  /** A signed request, as in `api("POST /v1/runs", body, { "idempotency-key": "a" })`. */
  async api(line, given, headers = {}) {
    const [method, path] = line.split(" ");
    const body = typeof given === "string" ? given : JSON.stringify(given);
    const url = new URL(path, this.gateway.url);
    const response = await fetch(url, { method, body, headers: await sign({ method, url, headers, body }) });
    return { status: response.status, type: response.headers.get("content-type"), body: await response.json() };
  }

  async get(path) {
    const { status, body } = await this.api(`GET ${path}`);
    if (status !== 200) throw new Error(`GET ${path} gave ${status}: ${JSON.stringify(body)}`);
    return body;
  }
}
