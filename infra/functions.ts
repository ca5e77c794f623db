import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { Duration, Validations } from "aws-cdk-lib";
import type { IEventBus } from "aws-cdk-lib/aws-events";
import * as iam from "aws-cdk-lib/aws-iam";
import * as lambda from "aws-cdk-lib/aws-lambda";
import { Construct } from "constructs";
import type { Variable } from "../shared/pipeline/aws/storage/environment.ts";
import { LIST_INDEX } from "../shared/pipeline/aws/storage/layout.ts";
import { ACCESS, type Access, type FunctionName } from "./access.ts";
import type { Data } from "./data.ts";
import { logGroup } from "./logs.ts";

interface Options
  extends Pick<lambda.FunctionProps, "reservedConcurrentExecutions" | "deadLetterQueue" | "retryAttempts"> {
  readonly megabytes?: number;
  readonly seconds?: number;
  readonly variables?: Partial<Record<Variable, string>>;
}

/** Makes the stack's functions, each with a role and a log group of its own. */
export class Functions extends Construct {
  readonly all = new Map<FunctionName, lambda.Function>();
  private readonly data: Data;
  private readonly bus: IEventBus;
  // Bundled when the package is built, so that deploying needs neither esbuild nor Docker.
  private readonly code = lambda.Code.fromAsset(dirname(fileURLToPath(import.meta.resolve("#functions/plan.mjs"))));

  constructor(scope: Construct, id: string, data: Data, bus: IEventBus) {
    super(scope, id);
    this.data = data;
    this.bus = bus;
  }

  add(name: FunctionName, { megabytes = 512, seconds = 120, variables, ...options }: Options = {}): lambda.Function {
    const scope = new Construct(this, name);
    const access: Access = ACCESS[name];
    const logs = logGroup(scope, "Logs");
    const role = new iam.Role(scope, "Role", { assumedBy: new iam.ServicePrincipal("lambda.amazonaws.com") });
    logs.grantWrite(role);
    for (const statement of this.statementsFor(access)) role.addToPolicy(statement);
    Validations.of(role).acknowledge({
      id: "AwsSolutions-IAM5",
      reason: "Keys and execution names hold ids that are made at run time. Each pattern covers one kind of them.",
    });

    const environment = {
      ...((access.read || access.write) && { BUCKET: this.data.bucket.bucketName }),
      ...(access.table && { TABLE: this.data.table.tableName }),
      ...(access.announces && { BUS: this.bus.eventBusName }),
      ...variables,
    };
    const made = new lambda.Function(scope, "Function", {
      ...options,
      description: `nestcap ${name}`,
      runtime: lambda.Runtime.NODEJS_24_X,
      architecture: lambda.Architecture.ARM_64,
      code: this.code,
      handler: `${name}.handler`,
      memorySize: megabytes,
      timeout: Duration.seconds(seconds),
      environment: Object.fromEntries(Object.entries(environment).map(([key, value]) => [`NESTCAP_${key}`, value])),
      role,
      logGroup: logs,
    });
    Validations.of(made).acknowledge({
      id: "AwsSolutions-L1",
      reason: "The runtime is the one that the tests run on. A newer one could change the last bits of a result.",
    });
    this.all.set(name, made);
    return made;
  }

  named(name: FunctionName): lambda.Function {
    const found = this.all.get(name);
    if (!found) throw new Error(`The function ${name} is not made yet.`);
    return found;
  }

  private statementsFor({ read, readVersions, write, table = {}, lists, announces }: Access): iam.PolicyStatement[] {
    const { bucket } = this.data;
    const { tableArn } = this.data.table;
    const allow = (action: string, resources: string[], conditions?: iam.Conditions) =>
      resources.length > 0 ? [new iam.PolicyStatement({ actions: [action], resources, conditions })] : [];
    const inBucket = (patterns: readonly string[] = []) => patterns.map((pattern) => bucket.arnForObjects(pattern));
    return [
      ...allow("s3:GetObject", inBucket(read)),
      ...allow("s3:GetObjectVersion", inBucket(readVersions)),
      // Without it, S3 answers 403 and not 404 for a missing object.
      ...allow("s3:ListBucket", read ? [bucket.bucketArn] : []),
      ...allow("s3:PutObject", inBucket(write)),
      ...Object.entries(table).flatMap(([action, patterns]) =>
        allow(`dynamodb:${action}`, [tableArn], { "ForAllValues:StringLike": { "dynamodb:LeadingKeys": patterns } }),
      ),
      ...allow("dynamodb:Query", lists ? [`${tableArn}/index/${LIST_INDEX}`] : []),
      ...allow("events:PutEvents", announces ? [this.bus.eventBusArn] : []),
    ];
  }
}
