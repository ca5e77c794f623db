import { Stack, Validations } from "aws-cdk-lib";
import * as iam from "aws-cdk-lib/aws-iam";
import type { Construct } from "constructs";
import { ROLES, ROUTES, type Role, rolesOf } from "../shared/pipeline/aws/api/routes.ts";

export type Policies = Readonly<Record<Role, iam.IManagedPolicy>>;

/** One managed policy for each role, which allows its routes and no others. */
export function rolePolicies(scope: Construct, apiId: string): Policies {
  const policyOf = (role: Role) => {
    const own = Object.values(ROUTES).filter((route) => route.method !== "GET" && rolesOf(route).includes(role));
    const routes = ["GET/v1/*", ...own.map(({ method, path }) => `${method}${path.replace(/\{\w+\}/g, "*")}`)];
    const resources = routes.map((route) =>
      Stack.of(scope).formatArn({ service: "execute-api", resource: apiId, resourceName: `*/${route}` }),
    );
    const policy = new iam.ManagedPolicy(scope, `${role}Policy`, {
      description: `nestcap ${role}`,
      statements: [new iam.PolicyStatement({ actions: ["execute-api:Invoke"], resources })],
    });
    Validations.of(policy).acknowledge({
      id: "AwsSolutions-IAM5",
      reason: "Paths hold ids that are made at run time, and every role may read.",
    });
    return policy as iam.IManagedPolicy;
  };
  return Object.fromEntries(ROLES.map((role) => [role, policyOf(role)])) as Policies;
}
