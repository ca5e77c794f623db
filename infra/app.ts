// The app that cdk.json names: one stack, with the construct's props taken from `-c name=value`.

import { App, CfnOutput, Stack, Validations } from "aws-cdk-lib";
import { AwsSolutionsChecks } from "cdk-nag";
import { Nestcap } from "./nestcap.ts";
import { settingsOf } from "./props.ts";

const app = new App();

/** The command line gives text, and cdk.json gives values. */
function context(name: string) {
  const given = app.node.tryGetContext(name);
  try {
    return JSON.parse(given);
  } catch {
    return given;
  }
}

const props = Object.fromEntries(Object.keys(settingsOf({})).map((name) => [name, context(name)]));
const stack = new Stack(app, app.node.tryGetContext("stack") ?? "nestcap", {
  description: "nestcap: Solvency II capital",
});
const { api, bucket, bus, alerts, policies } = new Nestcap(stack, "Nestcap", props);
const outputs = { Api: api.apiEndpoint, Bucket: bucket.bucketName, Bus: bus.eventBusName, Alerts: alerts.topicArn };
for (const [name, value] of Object.entries(outputs)) new CfnOutput(stack, name, { value });
for (const [role, { managedPolicyArn: value }] of Object.entries(policies ?? {}))
  new CfnOutput(stack, `${role[0].toUpperCase()}${role.slice(1)}Policy`, { value });

Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
