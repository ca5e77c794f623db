import { Duration, RemovalPolicy } from "aws-cdk-lib";
import * as dynamodb from "aws-cdk-lib/aws-dynamodb";
import * as s3 from "aws-cdk-lib/aws-s3";
import { Construct } from "constructs";
import { LIST_INDEX, WORK_DAYS } from "../shared/pipeline/aws/storage/layout.ts";
import type { Settings } from "./props.ts";

const text = (name: string) => ({ name, type: dynamodb.AttributeType.STRING });

/** RetainExceptOnCreate: only the rollback of a failed creation deletes it. */
const KEPT = RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE;

const PRIVATE = {
  encryption: s3.BucketEncryption.S3_MANAGED,
  blockPublicAccess: s3.BlockPublicAccess.BLOCK_ALL,
  enforceSSL: true,
  minimumTLSVersion: 1.2,
  removalPolicy: KEPT,
};

/** The bucket and the table. Both outlive the stack. */
export class Data extends Construct {
  readonly bucket: s3.Bucket;
  readonly table: dynamodb.Table;

  constructor(scope: Construct, id: string, { protectTable }: Settings) {
    super(scope, id);
    // Without it CDK grants the log delivery by an ACL, which new buckets refuse.
    this.node.setContext("@aws-cdk/aws-s3:serverAccessLogsUseBucketPolicy", true);
    const accessLogs = new s3.Bucket(this, "AccessLogs", {
      ...PRIVATE,
      lifecycleRules: [{ expiration: Duration.days(365) }],
    });

    const scratch = (prefix: string) => ({
      prefix,
      expiration: Duration.days(WORK_DAYS),
      noncurrentVersionExpiration: Duration.days(1),
    });
    this.bucket = new s3.Bucket(this, "Bucket", {
      ...PRIVATE,
      versioned: true,
      serverAccessLogsBucket: accessLogs,
      lifecycleRules: [
        scratch("tasks/"),
        scratch("maps/"),
        { expiredObjectDeleteMarker: true, abortIncompleteMultipartUploadAfter: Duration.days(7) },
      ],
    });
    // A bucket that outlives the stack still takes nothing but TLS.
    for (const { policy } of [accessLogs, this.bucket]) policy?.applyRemovalPolicy(KEPT);
    // The bucket's own eventBridgeEnabled would bring a custom resource, with a function and a role of its own.
    const resource = this.bucket.node.defaultChild as s3.CfnBucket;
    resource.notificationConfiguration = { eventBridgeConfiguration: { eventBridgeEnabled: true } };

    this.table = new dynamodb.Table(this, "Table", {
      partitionKey: text("pk"),
      sortKey: text("sk"),
      billingMode: dynamodb.BillingMode.PAY_PER_REQUEST,
      encryption: dynamodb.TableEncryption.AWS_MANAGED,
      pointInTimeRecoverySpecification: { pointInTimeRecoveryEnabled: true },
      timeToLiveAttribute: "expires_at",
      // A rollback cannot delete a protected table, and would itself fail.
      deletionProtection: protectTable,
      removalPolicy: KEPT,
    });
    this.table.addGlobalSecondaryIndex({
      indexName: LIST_INDEX,
      partitionKey: text("listed_in"),
      sortKey: text("listed_as"),
    });
  }
}
