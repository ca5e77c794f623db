import { ArnFormat, Duration, Stack } from "aws-cdk-lib";
import * as iam from "aws-cdk-lib/aws-iam";
import type { IBucket } from "aws-cdk-lib/aws-s3";
import * as sfn from "aws-cdk-lib/aws-stepfunctions";
import { Construct } from "constructs";
import { LEAST_TASK_SECONDS, STAGE_MEGABYTES, WORKER_MEGABYTES } from "../shared/pipeline/aws/common/limits.ts";
import { objects } from "../shared/pipeline/aws/storage/layout.ts";
import type { Functions } from "./functions.ts";
import type { Settings } from "./props.ts";
import { BACK_OFF, KEEP_ERROR, step, workflow } from "./steps.ts";

const { numberAt, stringAt } = sfn.JsonPath;

/** prepare → (plan → value each task → reduce)* → publish → settle. It knows no method and no command. */
export class RunWorkflow extends Construct {
  readonly machine: sfn.StateMachine;

  constructor(scope: Construct, id: string, functions: Functions, bucket: IBucket, settings: Settings) {
    super(scope, id);
    // Without it CDK drops the map's result writer, and a large round's results overflow the state's payload.
    this.node.setContext("@aws-cdk/aws-stepfunctions:useDistributedMapResultWriterV2", true);
    const large = { megabytes: STAGE_MEGABYTES, seconds: 900 };
    const variables = { MAX_PATHS: String(settings.maxPaths), LEAST_TASK_SECONDS: String(LEAST_TASK_SECONDS) };
    const prepare = step(this, "Prepare", functions.add("prepare", large));
    const plan = step(this, "Plan", functions.add("plan", { ...large, variables }));
    const tasks = this.tasks(functions, bucket, settings);
    const reduce = step(this, "Reduce", functions.add("reduce", large));
    const publish = step(this, "Publish", functions.add("publish", large));
    const settle = step(this, "Settle run", functions.add("settle-run"));
    for (const state of [prepare, plan, tasks, reduce, publish]) state.addCatch(settle, KEEP_ERROR);

    prepare
      .next(plan)
      .next(
        new sfn.Choice(this, "Done?")
          .when(sfn.Condition.booleanEquals("$.done", true), publish.next(settle))
          .otherwise(tasks.next(reduce).next(plan)),
      );
    settle.next(
      new sfn.Choice(this, "Succeeded?")
        .when(sfn.Condition.booleanEquals("$.succeeded", true), new sfn.Succeed(this, "Succeeded"))
        .otherwise(new sfn.Fail(this, "Failed", { error: "RunFailed", cause: "The run's record gives the cause." })),
    );
    this.machine = workflow(this, prepare, Duration.hours(24));

    // A map's children are named workflow/label:id, which CDK's own grant does not cover.
    const children = Stack.of(this).formatArn({
      service: "states",
      resource: "execution",
      resourceName: `${this.machine.stateMachineName}/*`,
      arnFormat: ArnFormat.COLON_RESOURCE_NAME,
    });
    const statements = [allow(["states:DescribeExecution", "states:StopExecution"], children)];
    new iam.Policy(this.machine, "Children", { roles: [this.machine.role], statements });
  }

  private tasks(
    functions: Functions,
    bucket: IBucket,
    { concurrency, reserveConcurrency }: Settings,
  ): sfn.DistributedMap {
    const worker = functions.add("value", {
      megabytes: WORKER_MEGABYTES,
      seconds: 900,
      reservedConcurrentExecutions: reserveConcurrency ? concurrency : undefined,
    });
    const failed = step(this, "Settle task", functions.add("settle-task")).next(
      new sfn.Fail(this, "Task failed", { error: "TaskFailed", cause: "The run's record gives the cause." }),
    );

    // CDK would open the whole bucket to both.
    const itemReader = new sfn.S3JsonItemReader({ bucket, key: stringAt("$.items") });
    itemReader.providePolicyStatements = () => [allow(["s3:GetObject"], bucket.arnForObjects(objects.items("*", "*")))];
    const resultWriterV2 = new sfn.ResultWriterV2({ bucket, prefix: objects.mapResults });
    resultWriterV2.providePolicyStatements = () => [
      allow(
        ["s3:PutObject", "s3:GetObject", "s3:ListMultipartUploadParts", "s3:AbortMultipartUpload"],
        bucket.arnForObjects(`${objects.mapResults}/*`),
      ),
    ];

    const map = new sfn.DistributedMap(this, "Tasks", {
      label: "Tasks",
      itemReader,
      itemSelector: {
        run: stringAt("$.run"),
        attempt: numberAt("$.attempt"),
        round: numberAt("$.round"),
        task: numberAt("$$.Map.Item.Value.task"),
      },
      maxConcurrencyPath: stringAt("$.concurrency"),
      // An Express child ends after five minutes, too soon for a task that has to queue for a worker.
      mapExecutionType: sfn.StateMachineType.STANDARD,
      resultWriterV2,
      resultPath: sfn.JsonPath.DISCARD,
    });
    map.addRetry({ errors: ["States.ItemReaderFailed", "States.ResultWriterFailed"], maxAttempts: 2, ...BACK_OFF });
    return map.itemProcessor(step(this, "Value", worker).addCatch(failed, KEEP_ERROR));
  }
}

function allow(actions: string[], resource: string): iam.PolicyStatement {
  return new iam.PolicyStatement({ actions, resources: [resource] });
}
