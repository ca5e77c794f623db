import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import validate from "asl-validator";
import { afterAll, expect, test } from "vitest";
import { allows, statementsOf } from "./support/iam.ts";
import { statesOf } from "./support/step-functions.ts";
import { ACCOUNT, REGION, synthesize } from "./support/template.ts";

const template = synthesize({ pollEiopa: true });
afterAll(template.remove);
const definitions = template.all("StepFunctions::StateMachine").map((machine) => JSON.parse(machine.DefinitionString));
const functions = template.all("Lambda::Function");
const functionNamed = (name) => functions.find(({ Handler }) => Handler === `${name}.handler`);

test("the app that cdk.json names takes its props from the command line, and cdk-nag finds nothing in it", ({
  onTestFinished,
}) => {
  const outdir = mkdtempSync(join(tmpdir(), "nestcap-app-"));
  onTestFinished(() => rmSync(outdir, { recursive: true }));
  const context = {
    stack: "solvency",
    concurrency: "7",
    pollEiopa: "true",
    protectTable: "true",
    alertEmail: "alerts@example.com",
  };
  const env = { CDK_OUTDIR: outdir, CDK_CONTEXT_JSON: JSON.stringify(context), CDK_DISABLE_CLI_TELEMETRY: "true" };
  const [, app] = JSON.parse(readFileSync("cdk.json", "utf8")).app.split(" ");
  expect(spawnSync(process.execPath, [app], { env, encoding: "utf8" })).toMatchObject({ status: 0, stderr: "" });
  expect(JSON.parse(readFileSync(join(outdir, "validation-report.json"), "utf8")).pluginReports).toEqual([]);
  const synthesized = readFileSync(join(outdir, "solvency.template.json"), "utf8");
  for (const text of [
    '"ReservedConcurrentExecutions": 7',
    '"DeletionProtectionEnabled": true',
    "poll.handler",
    "alerts@example.com",
  ])
    expect(synthesized).toContain(text);
});

test("both definitions pass asl-validator", () => {
  expect(definitions).toHaveLength(2);
  for (const definition of definitions)
    expect(validate(definition, { checkArn: true, checkPaths: true }).errors).toEqual([]);
});

test("every call of a function is retried with jitter, but not on bad input", () => {
  const calls = definitions.flatMap(statesOf).filter(([, { Resource }]) => Resource?.includes(":lambda:"));
  expect(calls).toHaveLength(12);
  for (const [, { Retry }] of calls) {
    expect(Retry).toMatchObject([
      { ErrorEquals: ["InputError", "RunError"], MaxAttempts: 0 },
      { ErrorEquals: ["Lambda.TooManyRequestsException"], JitterStrategy: "FULL" },
      { ErrorEquals: ["States.ALL"], JitterStrategy: "FULL" },
    ]);
  }
});

test("the map of tasks is distributed, keeps its results out of the payload and tolerates no failure", () => {
  const map = definitions[0].States.Tasks;
  expect(map).toMatchObject({
    ItemProcessor: { ProcessorConfig: { Mode: "DISTRIBUTED" } },
    ResultWriter: {},
    ResultPath: null,
  });
  expect(Object.keys(map).join()).not.toMatch(/Tolerated/);
});

test("data is encrypted, private, recoverable and kept when the stack is deleted", () => {
  for (const bucket of template.all("S3::Bucket")) {
    expect(bucket).toMatchObject({ deletion: "RetainExceptOnCreate", BucketEncryption: {} });
    expect(Object.values(bucket.PublicAccessBlockConfiguration)).toEqual([true, true, true, true]);
    const policy = template.all("S3::BucketPolicy").find(({ Bucket }) => Bucket === bucket.ref);
    expect(policy.deletion).toBe("RetainExceptOnCreate");
    expect(policy.PolicyDocument.Statement).toContainEqual(
      expect.objectContaining({ Effect: "Deny", Condition: { Bool: { "aws:SecureTransport": "false" } } }),
    );
  }
  const data = template.all("S3::Bucket").find(({ ref }) => ref === "nestcap-data");
  expect(data.VersioningConfiguration.Status).toBe("Enabled");
  expect(data.LifecycleConfiguration.Rules.filter((rule) => rule.ExpirationInDays).map((rule) => rule.Prefix)).toEqual([
    "tasks/",
    "maps/",
  ]);
  expect(template.all("DynamoDB::Table")).toMatchObject([
    {
      deletion: "RetainExceptOnCreate",
      SSESpecification: { SSEEnabled: true },
      PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true },
    },
  ]);
});

test("the bucket and the table keep their logical ids, without which a deployment would start on empty ones", () => {
  const ids = [...template.all("S3::Bucket"), ...template.all("DynamoDB::Table")].map(({ id }) => id);
  expect(ids).toEqual(["NestcapDataAccessLogs5557B5E7", "NestcapDataBucket799BFFB4", "NestcapDataTable14977606"]);
});

test("a default stack reserves no worker, and a failed creation can delete all that it made", () => {
  expect(functions.filter((one) => "ReservedConcurrentExecutions" in one)).toEqual([]);
  expect(Object.values(template.resources).filter(({ DeletionPolicy }) => DeletionPolicy === "Retain")).toEqual([]);
  expect(template.all("DynamoDB::Table")).toMatchObject([{ DeletionProtectionEnabled: false }]);
});

test("the logs that services deliver have the vended prefix, and names that no other stack can take", () => {
  const named = template.all("Logs::LogGroup").filter(({ LogGroupName }) => LogGroupName);
  const destinations = [
    ...template
      .all("StepFunctions::StateMachine")
      .map((machine) => machine.LoggingConfiguration.Destinations[0].CloudWatchLogsLogGroup.LogGroupArn),
    template.all("ApiGatewayV2::Stage")[0].AccessLogSettings.DestinationArn,
  ];
  expect(named.map(({ arn }) => arn).sort()).toEqual(destinations.sort());
  expect(new Set(named.map(({ LogGroupName }) => LogGroupName)).size).toBe(3);
  for (const { LogGroupName } of named) expect(LogGroupName).toMatch(/^\/aws\/vendedlogs\/Test\/[\w-]+-unique-id$/);
});

test("an update from the release's template replaces nothing that holds data but three log groups, which are kept", () => {
  const released = JSON.parse(readFileSync("test/aws/released-resources.json", "utf8"));
  // Neither of these replaces its resource.
  const lasting = ({ DeletionProtectionEnabled: _, KeyPolicy: __, ...properties } = {}) => properties;
  const changed = Object.entries(released).filter(([id, before]) => {
    expect(template.resources[id], id).toMatchObject({ Type: before.Type });
    return !isDeepStrictEqual(lasting(template.resources[id].Properties), lasting(before.Properties));
  });
  const policies = changed.map(([id, before]) => [
    before.Type,
    before.UpdateReplacePolicy,
    template.resources[id].UpdateReplacePolicy,
  ]);
  expect(policies).toEqual(Array(3).fill(["AWS::Logs::LogGroup", "Retain", "Retain"]));
});

test("no service may use the topic or its key but for this account's alarms and this bus's rules", () => {
  const [[topic], [key], [bus]] = ["SNS::TopicPolicy", "KMS::Key", "Events::EventBus"].map(template.all);
  const sources = ({ Statement }) =>
    Statement.filter(({ Principal }) => Principal.Service).map(
      ({ Condition }) => Condition?.ArnLike?.["aws:SourceArn"],
    );
  for (const policy of [topic.PolicyDocument, key.KeyPolicy])
    expect(sources(policy)).toEqual([`arn:aws:cloudwatch:${REGION}:${ACCOUNT}:alarm:*`]);
  const targets = template
    .all("Events::Rule")
    .flatMap(({ Targets }) => Targets)
    .filter(({ Arn }) => Arn === topic.Topics[0]);
  expect(targets).toHaveLength(2);
  for (const { RoleArn } of targets) {
    const role = template.all("IAM::Role").find(({ arn }) => arn === RoleArn);
    expect(sources(role.AssumeRolePolicyDocument)).toEqual([`arn:aws:events:${REGION}:${ACCOUNT}:rule/${bus.ref}/*`]);
    expect(allows(template, RoleArn, { action: "sns:Publish", resource: topic.Topics[0] })).toBe(true);
    for (const action of ["kms:Decrypt", "kms:GenerateDataKey"])
      expect(allows(template, RoleArn, { action, resource: key.arn })).toBe(true);
  }
});

test("every function has its own role, no action by wildcard and no way to delete an object", () => {
  expect(new Set(functions.map(({ Role }) => Role)).size).toBe(functions.length);
  for (const role of template.all("IAM::Role")) expect(role.ManagedPolicyArns).toBeUndefined();
  for (const { Action, Resource } of functions.flatMap(({ Role }) => statementsOf(template, Role))) {
    expect(String(Action)).not.toMatch(/\*|s3:Delete/);
    expect([Resource].flat()).not.toContain("*");
  }
});

test("a worker can touch neither a report nor a run's record, and the reading API can write nothing", () => {
  const worker = functionNamed("value").Role;
  const put = (key) =>
    allows(template, worker, { action: "s3:PutObject", resource: `arn:aws:s3:::nestcap-data/${key}` });
  const [{ arn }] = template.all("DynamoDB::Table");
  const update = (key) => allows(template, worker, { action: "dynamodb:UpdateItem", resource: arn, partitions: [key] });
  expect([
    put("tasks/run-a/0/1.json"),
    put("reports/run-a/result.json"),
    update("TASKS#run-a#0#1"),
    update("RUN#run-a"),
  ]).toEqual([true, false, true, false]);
  const actions = statementsOf(template, functionNamed("api-read").Role).flatMap(({ Action }) => Action);
  expect(actions.filter((action) => !/^logs:|Get|List|Query/.test(action))).toEqual([]);
});

test("every route is authenticated and throttled", () => {
  expect(new Set(template.all("ApiGatewayV2::Route").map((route) => route.AuthorizationType))).toEqual(
    new Set(["AWS_IAM"]),
  );
  expect(template.all("ApiGatewayV2::Stage")).toMatchObject([
    { DefaultRouteSettings: { ThrottlingRateLimit: 50, ThrottlingBurstLimit: 100 } },
  ]);
});

test("logs expire, unhandled events are kept, and alarms reach the topic", () => {
  expect(new Set(template.all("Logs::LogGroup").map((group) => group.RetentionInDays))).toEqual(new Set([365]));
  const [queue] = template.all("SQS::Queue");
  for (const { Targets } of template.all("Events::Rule"))
    expect(Targets).toMatchObject([{ DeadLetterConfig: { Arn: queue.arn } }]);
  for (const name of ["ingest", "watch", "quarter-end", "poll"])
    expect(functionNamed(name).DeadLetterConfig.TargetArn).toBe(queue.arn);
  const [topic] = template.all("SNS::Topic");
  expect(template.all("CloudWatch::Alarm").map((alarm) => alarm.AlarmActions)).toEqual(Array(4).fill([topic.ref]));
  expect(template.all("CloudWatch::Dashboard")).toHaveLength(1);
});

test.each([
  [{ concurrency: 20_000 }, /concurrency is 20000. Give a whole number from 1 to 10000/],
  [{ pollEiopa: "yes" }, /pollEiopa is yes. Give true or false/],
  [{ jwt: { issuer: "https://login.example.com" } }, /jwt is incomplete/],
])("%j is refused", (props, message) => {
  expect(() => synthesize(props)).toThrow(message);
});
