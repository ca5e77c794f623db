import { Duration, Validations } from "aws-cdk-lib";
import type { IFunction } from "aws-cdk-lib/aws-lambda";
import * as sfn from "aws-cdk-lib/aws-stepfunctions";
import { LambdaInvoke } from "aws-cdk-lib/aws-stepfunctions-tasks";
import type { Construct } from "constructs";
import { vendedLogGroup } from "./logs.ts";

export const BACK_OFF = {
  interval: Duration.seconds(1),
  backoffRate: 2,
  maxDelay: Duration.seconds(30),
  jitterStrategy: sfn.JitterType.FULL,
};

/** Where a Catch leaves the error, beside the state's input. */
export const KEEP_ERROR = { resultPath: "$.error" };

/** A state that calls a function. Every function bears being called twice. */
export function step(scope: Construct, name: string, lambdaFunction: IFunction): LambdaInvoke {
  const state = new LambdaInvoke(scope, name, {
    lambdaFunction,
    payloadResponseOnly: true,
    retryOnServiceExceptions: false,
  });
  state.addRetry({ errors: ["InputError", "RunError"], maxAttempts: 0 });
  // Runs that share the workers queue here, for about half an hour at most.
  state.addRetry({ errors: ["Lambda.TooManyRequestsException"], maxAttempts: 120, ...BACK_OFF });
  state.addRetry({ errors: [sfn.Errors.ALL], maxAttempts: 6, ...BACK_OFF });
  return state;
}

export function workflow(scope: Construct, start: sfn.IChainable, timeout: Duration): sfn.StateMachine {
  const machine = new sfn.StateMachine(scope, "Workflow", {
    definitionBody: sfn.DefinitionBody.fromChainable(start),
    timeout,
    logs: { destination: vendedLogGroup(scope, "Logs"), level: sfn.LogLevel.ERROR },
  });
  Validations.of(machine).acknowledge(
    {
      id: "AwsSolutions-IAM5",
      reason:
        "Log delivery takes no resource. The other patterns cover a function's versions, or ids made at run time.",
    },
    { id: "AwsSolutions-SF1", reason: "Errors are logged. The execution's history has every other event." },
    {
      id: "AwsSolutions-SF2",
      reason: "A trace of many thousand tasks would exceed X-Ray's limits. Logs carry the run id.",
    },
  );
  return machine;
}
