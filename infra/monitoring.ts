import { Aws, Duration, RemovalPolicy, Validations } from "aws-cdk-lib";
import type { HttpApi } from "aws-cdk-lib/aws-apigatewayv2";
import * as cloudwatch from "aws-cdk-lib/aws-cloudwatch";
import { SnsAction } from "aws-cdk-lib/aws-cloudwatch-actions";
import type { ITable } from "aws-cdk-lib/aws-dynamodb";
import * as events from "aws-cdk-lib/aws-events";
import { SnsTopic } from "aws-cdk-lib/aws-events-targets";
import * as iam from "aws-cdk-lib/aws-iam";
import { Key } from "aws-cdk-lib/aws-kms";
import { Topic } from "aws-cdk-lib/aws-sns";
import { EmailSubscription } from "aws-cdk-lib/aws-sns-subscriptions";
import type { IQueue } from "aws-cdk-lib/aws-sqs";
import { Construct } from "constructs";
import { ALERTS, EVENT_SOURCE, EVENTS } from "../shared/pipeline/aws/storage/layout.ts";
import type { Settings } from "./props.ts";
import type { Engine } from "./triggers.ts";

interface Watched extends Engine {
  readonly table: ITable;
  readonly bus: events.IEventBus;
  readonly http: HttpApi;
  readonly deadLetters: IQueue;
}

/** A service, only when it acts for these resources of the stack's account and region. */
function actingFor(service: string, resources: string): iam.IPrincipal {
  return new iam.ServicePrincipal(`${service}.amazonaws.com`).withConditions({
    StringEquals: { "aws:SourceAccount": Aws.ACCOUNT_ID },
    ArnLike: { "aws:SourceArn": `arn:${Aws.PARTITION}:${service}:${Aws.REGION}:${Aws.ACCOUNT_ID}:${resources}` },
  });
}

/** The alerts' topic, the alarms that feed it, and a dashboard. */
export class Monitoring extends Construct {
  readonly alerts: Topic;

  constructor(scope: Construct, id: string, watched: Watched, { alertEmail }: Settings) {
    super(scope, id);
    // CloudWatch and EventBridge cannot publish to a topic under the key that AWS manages.
    const masterKey = new Key(this, "Key", { enableKeyRotation: true, removalPolicy: RemovalPolicy.DESTROY });
    this.alerts = new Topic(this, "Alerts", { masterKey, enforceSSL: true });
    this.alerts.grantPublish(actingFor("cloudwatch", "alarm:*"));
    if (alertEmail) this.alerts.addSubscription(new EmailSubscription(alertEmail));

    this.forwardEvents(watched);
    this.addDashboard(watched, this.addAlarms(watched));
  }

  private forwardEvents({ bus, deadLetters }: Watched): void {
    // A key's policy cannot limit EventBridge by source, and a role's trust policy can.
    const role = new iam.Role(this, "Forwarder", { assumedBy: actingFor("events", `rule/${bus.eventBusName}/*`) });
    Validations.of(role).acknowledge({
      id: "AwsSolutions-IAM5",
      reason: "SNS asks its publishers for kms:GenerateDataKey*, which is granted on the topic's key alone.",
    });
    const forward = (name: string, pattern: events.EventPattern) =>
      new events.Rule(this, name, {
        eventBus: bus,
        eventPattern: { source: [EVENT_SOURCE], ...pattern },
        targets: [new SnsTopic(this.alerts, { deadLetterQueue: deadLetters, role })],
      });
    forward("Rejections", { detailType: Object.values(ALERTS) });
    forward("Failures", { detailType: [EVENTS.run, EVENTS.batch], detail: { status: ["failed", "timed_out"] } });
  }

  private addAlarms({ runs, batches, http, deadLetters, functions }: Watched): cloudwatch.Alarm[] {
    const alarm = (name: string, alarmDescription: string, metric: cloudwatch.IMetric, evaluationPeriods = 1) => {
      const made = new cloudwatch.Alarm(this, name, {
        alarmDescription,
        metric,
        threshold: 1,
        evaluationPeriods,
        treatMissingData: cloudwatch.TreatMissingData.NOT_BREACHING,
      });
      made.addAlarmAction(new SnsAction(this.alerts));
      return made;
    };
    const broken = new cloudwatch.MathExpression({
      expression: "SUM([a, b, c, d])",
      usingMetrics: {
        a: runs.metricFailed(),
        b: runs.metricTimedOut(),
        c: batches.metricFailed(),
        d: batches.metricTimedOut(),
      },
    });
    return [
      alarm("Executions", "An execution failed or timed out.", broken),
      alarm("DeadLetters", "An event was not handled.", deadLetters.metricApproximateNumberOfMessagesVisible()),
      alarm("ApiFaults", "The API answered with a 5xx status.", http.metricServerError()),
      alarm("Throttled", "Workers were throttled for 15 minutes.", functions.named("value").metricThrottles(), 3),
    ];
  }

  private addDashboard({ runs, functions, table, http }: Watched, alarms: cloudwatch.Alarm[]): void {
    const worker = functions.named("value");
    const graph = (title: string, ...left: cloudwatch.IMetric[]) =>
      new cloudwatch.GraphWidget({ title, left, width: 8, period: Duration.minutes(1) });
    const errors = [...functions.all].map(([label, handler]) => handler.metricErrors({ label }));
    new cloudwatch.Dashboard(this, "Dashboard", {
      widgets: [
        [new cloudwatch.AlarmStatusWidget({ alarms, width: 24 })],
        [
          graph("Runs", runs.metricStarted(), runs.metricSucceeded(), runs.metricFailed(), runs.metricAborted()),
          graph("Workers", worker.metric("ConcurrentExecutions", { statistic: "Maximum" }), worker.metricThrottles()),
          graph("Task time", worker.metricDuration(), worker.metricDuration({ statistic: "Maximum" })),
        ],
        [
          graph("Errors", ...errors),
          graph(
            "Table",
            table.metricConsumedWriteCapacityUnits(),
            table.metric("WriteThrottleEvents", { statistic: "Sum" }),
          ),
          graph("API", http.metricCount(), http.metricClientError(), http.metricServerError()),
        ],
      ],
    });
  }
}
