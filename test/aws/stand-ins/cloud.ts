// The tests' stack, with moto in place of their Step Functions and SeaweedFS in place of their S3.

import { setTimeout as sleep } from "node:timers/promises";
import { PutBucketVersioningCommand } from "@aws-sdk/client-s3";
import {
  CreateStateMachineCommand,
  DeleteStateMachineCommand,
  DescribeExecutionCommand,
  SFNClient,
  StartExecutionCommand,
} from "@aws-sdk/client-sfn";
import { Cloud } from "../support/cloud.ts";
import { OPERATOR } from "../support/endpoint.ts";
import { json, serve } from "../support/http.ts";
import { ACCOUNT, REGION } from "../support/template.ts";
import { startMoto, startSeaweed } from "./servers.ts";

export class StandInCloud extends Cloud {
  /** What moto itself asked of the bucket, as "GET key". */
  bucketCalls = [];
  /** The status in which moto ended each execution. */
  ends = new Map();

  async startS3() {
    this.seaweed = await startSeaweed([OPERATOR, ...this.template.all("IAM::Role").map(({ id }) => id)]);
    return this.seaweed;
  }

  async deploy(props) {
    await super.deploy(props);
    const VersioningConfiguration = { Status: "Enabled" };
    await this.s3.send(new PutBucketVersioningCommand({ Bucket: this.bucket, VersioningConfiguration }));
    this.services = await serve((request) => this.answerMoto(request));
    this.moto = await startMoto(this.services.url);
    const credentials = { accessKeyId: OPERATOR, secretAccessKey: "dummy" };
    this.states = new SFNClient({ endpoint: this.moto.url, region: REGION, credentials });
  }

  async stop() {
    await Promise.all([this.moto?.close(), this.services?.close(), this.seaweed?.close()]);
    if (this.gateway) await super.stop();
  }

  async answerMoto({ method, url, body }) {
    const path = decodeURIComponent(url.pathname);
    const arn = /^\/2015-03-31\/functions\/(.+)\/invocations$/.exec(path)?.[1];
    if (arn) {
      const failure = ({ message }) => ({ headers: { "x-amz-function-error": "Unhandled" }, body: message });
      return this.invokeArn(arn, JSON.parse(body)).then(json, failure);
    }
    const key = path.slice(`/${this.bucket}/`.length);
    this.bucketCalls.push(`${method} ${key}`);
    if (method === "GET") return { body: await this.read(key) };
    await this.write(key, body);
    return {};
  }

  startExecution({ stateMachineArn, name, input }) {
    const machine = this.template.all("StepFunctions::StateMachine").find(({ ref }) => ref === stateMachineArn);
    this.track(this.interpret(machine.DefinitionString, name, input));
    return { arn: name };
  }

  /** moto cannot start an execution while it holds an earlier one, so each has a state machine that is then deleted. */
  async interpret(definition, name, input) {
    const roleArn = `arn:aws:iam::${ACCOUNT}:role/workflow`;
    const { stateMachineArn } = await this.states.send(new CreateStateMachineCommand({ name, definition, roleArn }));
    const { executionArn } = await this.states.send(new StartExecutionCommand({ stateMachineArn, name, input }));
    do {
      await sleep(300);
      this.ends.set(name, (await this.states.send(new DescribeExecutionCommand({ executionArn }))).status);
    } while (this.ends.get(name) === "RUNNING");
    await this.states.send(new DeleteStateMachineCommand({ stateMachineArn }));
  }
}
