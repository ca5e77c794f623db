import { Aws, Fn, RemovalPolicy } from "aws-cdk-lib";
import { LogGroup, RetentionDays } from "aws-cdk-lib/aws-logs";
import type { Construct } from "constructs";

/** Kept for a year, also when the stack is deleted. */
export function logGroup(scope: Construct, id: string, logGroupName?: string): LogGroup {
  return new LogGroup(scope, id, {
    logGroupName,
    retention: RetentionDays.ONE_YEAR,
    removalPolicy: RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE,
  });
}

/**
 * For logs that a service delivers. Without the prefix, each group takes room in an account's policy of 5,120 characters.
 * The stack's unique id keeps the name clear of the groups that a deleted stack of the same name has left.
 */
export function vendedLogGroup(scope: Construct, id: string): LogGroup {
  const stackId = Fn.select(2, Fn.split("/", Aws.STACK_ID));
  const name = `${scope.node.id}-${scope.node.addr.slice(-8)}-${stackId}`;
  return logGroup(scope, id, `/aws/vendedlogs/${Aws.STACK_NAME}/${name}`);
}
