import { AccessLogFormat } from "aws-cdk-lib/aws-apigateway";
import * as gateway from "aws-cdk-lib/aws-apigatewayv2";
import { HttpIamAuthorizer, HttpJwtAuthorizer } from "aws-cdk-lib/aws-apigatewayv2-authorizers";
import { HttpLambdaIntegration } from "aws-cdk-lib/aws-apigatewayv2-integrations";
import { Construct } from "constructs";
import { READS, ROLES, type Role, type Route, rolesOf, WRITES } from "../shared/pipeline/aws/api/routes.ts";
import { STAGE_MEGABYTES } from "../shared/pipeline/aws/common/limits.ts";
import { vendedLogGroup } from "./logs.ts";
import type { Settings } from "./props.ts";
import { type Policies, rolePolicies } from "./roles.ts";
import type { Engine } from "./triggers.ts";

const ACCESS_LOG = {
  request: "$context.requestId",
  time: "$context.requestTime",
  route: "$context.routeKey",
  path: "$context.path",
  status: "$context.status",
  address: "$context.identity.sourceIp",
};

/** The HTTP API. Reading and writing are two functions, so that the first can change nothing. */
export class Api extends Construct {
  readonly http: gateway.HttpApi;
  readonly policies?: Policies;

  constructor(
    scope: Construct,
    id: string,
    { functions, runs, batches }: Engine,
    { jwt, concurrency, roles }: Settings,
  ) {
    super(scope, id);
    // The gateway waits for 30 seconds.
    const read = functions.add("api-read", { seconds: 29, megabytes: 1769 });
    const write = functions.add("api-write", {
      seconds: 29,
      megabytes: STAGE_MEGABYTES,
      variables: { RUNS: runs.stateMachineArn, BATCHES: batches.stateMachineArn, CONCURRENCY: String(concurrency) },
    });
    for (const machine of [runs, batches]) machine.grantStartExecution(write);
    runs.grantExecution(write, "states:StopExecution");

    this.http = new gateway.HttpApi(this, "Http", {
      apiName: "nestcap",
      createDefaultStage: false,
      defaultAuthorizer: jwt
        ? new HttpJwtAuthorizer("Jwt", jwt.issuer, { jwtAudience: [...jwt.audience] })
        : new HttpIamAuthorizer(),
    });
    const caller = jwt ? "$context.authorizer.claims.sub" : "$context.identity.userArn";
    this.http.addStage("Stage", {
      stageName: "$default",
      autoDeploy: true,
      throttle: { rateLimit: 50, burstLimit: 100 },
      accessLogSettings: {
        destination: new gateway.LogGroupLogDestination(vendedLogGroup(this, "Logs")),
        format: AccessLogFormat.custom(JSON.stringify({ ...ACCESS_LOG, caller })),
      },
    });

    const integrationOf = (name: string, handler: typeof read) =>
      new HttpLambdaIntegration(name, handler, { scopePermissionToRoute: false });
    const [reader, writer] = [integrationOf("Read", read), integrationOf("Write", write)];
    // The gateway lets in a token that has any one of a route's scopes.
    const scopes = (allowed: readonly Role[]) =>
      jwt && roles ? { authorizationScopes: allowed.map((role) => `${jwt.scopePrefix ?? "nestcap/"}${role}`) } : {};
    const add = (routes: Record<string, Route>, integration: HttpLambdaIntegration) => {
      for (const route of Object.values(routes)) {
        const { path, method } = route;
        this.http.addRoutes({ path, methods: [gateway.HttpMethod[method]], integration, ...scopes(rolesOf(route)) });
      }
    };
    add(READS, reader);
    add(WRITES, writer);
    // So that an unknown route is answered as a problem too.
    this.http.addRoutes({
      path: "/{unknown+}",
      methods: [gateway.HttpMethod.ANY],
      integration: reader,
      ...scopes(ROLES),
    });
    if (roles && !jwt) this.policies = rolePolicies(this, this.http.apiId);
  }
}
