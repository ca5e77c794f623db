import { Duration } from "aws-cdk-lib";
import * as events from "aws-cdk-lib/aws-events";
import { LambdaFunction } from "aws-cdk-lib/aws-events-targets";
import type { IBucket } from "aws-cdk-lib/aws-s3";
import * as sqs from "aws-cdk-lib/aws-sqs";
import type { IStateMachine } from "aws-cdk-lib/aws-stepfunctions";
import { Construct } from "constructs";
import { objects } from "../shared/pipeline/aws/storage/layout.ts";
import type { FunctionName } from "./access.ts";
import type { Functions } from "./functions.ts";
import type { Settings } from "./props.ts";

const EIOPA_PAGE = "https://www.eiopa.europa.eu/tools-and-data/risk-free-interest-rate-term-structures_en";

/** What the API and the triggers act on. */
export interface Engine {
  readonly functions: Functions;
  readonly bucket: IBucket;
  readonly runs: IStateMachine;
  readonly batches: IStateMachine;
}

/** The functions that events and schedules call. An event that cannot be delivered or handled is kept. */
export class Triggers extends Construct {
  readonly deadLetters: sqs.Queue;

  constructor(scope: Construct, id: string, { functions, bucket, runs, batches }: Engine, settings: Settings) {
    super(scope, id);
    const deadLetterQueue = new sqs.Queue(this, "DeadLetters", {
      encryption: sqs.QueueEncryption.SQS_MANAGED,
      enforceSSL: true,
      retentionPeriod: Duration.days(14),
    });
    this.deadLetters = deadLetterQueue;
    const on = (name: FunctionName, rule: events.RuleProps, options: Parameters<Functions["add"]>[1]) => {
      const handler = functions.add(name, { ...options, deadLetterQueue });
      new events.Rule(this, name, { ...rule, targets: [new LambdaFunction(handler, { deadLetterQueue })] });
      return handler;
    };
    const variables = { BATCHES: batches.stateMachineArn };

    const landed = {
      source: ["aws.s3"],
      detailType: ["Object Created"],
      detail: { bucket: { name: [bucket.bucketName] }, object: { key: [{ prefix: objects.incoming("") }] } },
    };
    batches.grantStartExecution(on("ingest", { eventPattern: landed }, { variables, megabytes: 1769 }));

    const ended = {
      source: ["aws.states"],
      detailType: ["Step Functions Execution Status Change"],
      detail: {
        stateMachineArn: [runs.stateMachineArn, batches.stateMachineArn],
        status: ["FAILED", "TIMED_OUT", "ABORTED"],
      },
    };
    on("watch", { eventPattern: ended }, { variables });

    if (settings.scheduleClosings) {
      const schedule = events.Schedule.cron({ minute: "0", hour: "6", day: "1", month: "1,4,7,10" });
      batches.grantStartExecution(on("quarter-end", { schedule }, { variables }));
    }
    if (settings.pollEiopa) {
      // Lambda's own retries would come within minutes, however long the site has asked to be left alone.
      const options = { variables: { EIOPA_PAGE, EIOPA_PAUSE_SECONDS: "10" }, seconds: 900, retryAttempts: 0 };
      on("poll", { schedule: events.Schedule.rate(Duration.hours(6)) }, options);
    }
  }
}
