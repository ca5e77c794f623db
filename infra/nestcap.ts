// The package's `nestcap/cdk`. Construct ids make the resources' logical ids: changing one replaces what it names.

import type { IHttpApi } from "aws-cdk-lib/aws-apigatewayv2";
import type { ITable } from "aws-cdk-lib/aws-dynamodb";
import { EventBus, type IEventBus } from "aws-cdk-lib/aws-events";
import type { IManagedPolicy } from "aws-cdk-lib/aws-iam";
import type { IBucket } from "aws-cdk-lib/aws-s3";
import type { ITopic } from "aws-cdk-lib/aws-sns";
import { Construct } from "constructs";
import { Api } from "./api.ts";
import { BatchWorkflow } from "./batch-workflow.ts";
import { Data } from "./data.ts";
import { Functions } from "./functions.ts";
import { Monitoring } from "./monitoring.ts";
import { type NestcapProps, settingsOf } from "./props.ts";
import { RunWorkflow } from "./run-workflow.ts";
import { Triggers } from "./triggers.ts";

export type { NestcapProps };

/** The whole pipeline: storage, workflows, triggers, API and monitoring. */
export class Nestcap extends Construct {
  readonly api: IHttpApi;
  readonly bucket: IBucket;
  readonly table: ITable;
  /** Where runs and batches announce their ends. */
  readonly bus: IEventBus;
  readonly alerts: ITopic;
  /** With `roles` and without `jwt`: the policies to attach to callers. */
  readonly policies?: Readonly<Record<"reader" | "operator" | "approver", IManagedPolicy>>;

  constructor(scope: Construct, id: string, props: NestcapProps = {}) {
    super(scope, id);
    const settings = settingsOf(props);
    const data = new Data(this, "Data", settings);
    const { bucket, table } = data;
    const bus = new EventBus(this, "Bus");
    const functions = new Functions(this, "Functions", data, bus);
    const runs = new RunWorkflow(this, "Runs", functions, bucket, settings).machine;
    const batches = new BatchWorkflow(this, "Batches", functions, runs, settings).machine;
    const engine = { functions, bucket, runs, batches };
    const { deadLetters } = new Triggers(this, "Triggers", engine, settings);
    const { http, policies } = new Api(this, "Api", engine, settings);

    this.alerts = new Monitoring(this, "Monitoring", { ...engine, table, bus, http, deadLetters }, settings).alerts;
    this.api = http;
    this.policies = policies;
    this.bucket = bucket;
    this.table = table;
    this.bus = bus;
  }
}
