import { Duration } from "aws-cdk-lib";
import * as sfn from "aws-cdk-lib/aws-stepfunctions";
import { StepFunctionsStartExecution } from "aws-cdk-lib/aws-stepfunctions-tasks";
import { Construct } from "constructs";
import { CLOUD_LIMITS, STAGE_MEGABYTES } from "../shared/pipeline/aws/common/limits.ts";
import type { Functions } from "./functions.ts";
import type { Settings } from "./props.ts";
import { BACK_OFF, KEEP_ERROR, step, workflow } from "./steps.ts";

const { numberAt, stringAt, DISCARD } = sfn.JsonPath;

/** Waits for a date's curve, takes every registered fund through it, and reports. For closings and new curves alike. */
export class BatchWorkflow extends Construct {
  readonly machine: sfn.StateMachine;

  constructor(scope: Construct, id: string, functions: Functions, runs: sfn.IStateMachine, { concurrency }: Settings) {
    super(scope, id);
    const open = step(
      this,
      "Open batch",
      functions.add("open-batch", { variables: { CONCURRENCY: String(concurrency) } }),
    );
    const wait = new sfn.Wait(this, "Wait for the curve", {
      time: sfn.WaitTime.duration(Duration.minutes(CLOUD_LIMITS.curveLookMinutes)),
    });
    const funds = new sfn.Map(this, "Funds", {
      itemsPath: "$.members",
      itemSelector: {
        batch: stringAt("$.batch"),
        fund: stringAt("$$.Map.Item.Value"),
        workers: numberAt("$.workersEach"),
      },
      maxConcurrencyPath: stringAt("$.fundsAtOnce"),
      resultPath: DISCARD,
    }).itemProcessor(this.oneFund(functions, runs));
    const settle = step(this, "Settle batch", functions.add("settle-batch"));
    for (const state of [open, funds]) state.addCatch(settle, KEEP_ERROR);

    open.next(
      new sfn.Choice(this, "Curve out?")
        .when(sfn.Condition.booleanEquals("$.ready", true), funds.next(settle))
        .otherwise(wait.next(open)),
    );
    this.machine = workflow(this, open, Duration.days(CLOUD_LIMITS.curveWaitDays + 7));
  }

  /** Never fails, so that one fund cannot stop the others. */
  private oneFund(functions: Functions, runs: sfn.IStateMachine): sfn.IChainable {
    const enrolling = functions.add("enrol", { megabytes: STAGE_MEGABYTES, seconds: 900 });
    const [enrol, enrolMovement] = ["Enrol", "Enrol movement"].map((name) => step(this, name, enrolling));
    const transient = ["StepFunctions.AWSStepFunctionsException", "StepFunctions.SdkClientException"];
    const start = (name: string, resultPath?: string) =>
      new StepFunctionsStartExecution(this, name, {
        stateMachine: runs,
        integrationPattern: sfn.IntegrationPattern.RUN_JOB,
        name: stringAt("$.execution"),
        input: sfn.TaskInput.fromObject({ run: stringAt("$.run"), attempt: 1 }),
        resultPath,
      }).addRetry({ errors: transient, maxAttempts: 6, ...BACK_OFF });
    const [run, runFirst] = [start("Run"), start("Run before movement", DISCARD)];
    const settle = step(this, "Settle fund", functions.add("settle-fund"));
    const done = new sfn.Pass(this, "Fund done", { result: sfn.Result.fromObject({}) });

    for (const state of [enrol, run, runFirst, enrolMovement]) state.addCatch(settle, KEEP_ERROR);
    settle.addCatch(done).next(done);
    // A movement is enrolled as its fund was, and then takes the same way.
    const choice = new sfn.Choice(this, "To run?")
      .when(sfn.Condition.isPresent("$.movement"), runFirst)
      .when(sfn.Condition.isPresent("$.run"), run.next(done))
      .otherwise(done);
    runFirst.next(enrolMovement).next(choice);
    return enrol.next(choice);
  }
}
