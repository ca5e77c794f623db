import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { App, Stack } from "aws-cdk-lib";
import { Nestcap } from "../../../dist/cdk.js";

export const [REGION, ACCOUNT] = ["eu-west-3", "123456789012"];
export const sampleEvent = (name) => JSON.parse(readFileSync(`events/${name}.json`, "utf8"));

const PSEUDO = {
  "AWS::Partition": "aws",
  "AWS::Region": REGION,
  "AWS::AccountId": ACCOUNT,
  "AWS::StackName": "Test",
  "AWS::StackId": `arn:aws:cloudformation:${REGION}:${ACCOUNT}:stack/Test/unique-id`,
  "AWS::URLSuffix": "invalid",
};
const arn = (service, rest) => `arn:aws:${service}:${REGION}:${ACCOUNT}:${rest}`;
const bucketName = (id) => (id.includes("AccessLogs") ? "nestcap-logs" : "nestcap-data");

/** What `Ref` and `Fn::GetAtt` give, as CloudFormation's reference says, with the logical id as the name. */
const ATTRIBUTES = {
  "AWS::S3::Bucket": (id) => ({ Ref: bucketName(id), Arn: `arn:aws:s3:::${bucketName(id)}` }),
  "AWS::DynamoDB::Table": (id) => ({ Arn: arn("dynamodb", `table/${id}`) }),
  "AWS::Lambda::Function": (id) => ({ Arn: arn("lambda", `function:${id}`) }),
  "AWS::Events::EventBus": (id) => ({ Arn: arn("events", `event-bus/${id}`) }),
  "AWS::StepFunctions::StateMachine": (id) => ({ Ref: arn("states", `stateMachine:${id}`), Name: id }),
};

function resolve(value, resources) {
  if (Array.isArray(value)) return value.map((item) => resolve(item, resources));
  if (typeof value !== "object" || value === null) return value;
  const done = Object.fromEntries(Object.entries(value).map(([key, item]) => [key, resolve(item, resources)]));
  const attribute = (id, name) => PSEUDO[id] ?? ATTRIBUTES[resources[id].Type]?.(id)[name] ?? id;
  const [[name, given] = []] = Object.entries(done);
  const intrinsics = {
    Ref: () => attribute(given, "Ref"),
    "Fn::GetAtt": () => attribute(...given),
    "Fn::Join": () => given[1].join(given[0]),
    "Fn::Split": () => given[1].split(given[0]),
    "Fn::Select": () => given[1][given[0]],
  };
  return intrinsics[name] ? intrinsics[name]() : done;
}

/** Synthesizes the packaged construct in an app of its own, as a user would, and fills in every reference. */
export function synthesize(props = {}) {
  const outdir = mkdtempSync(join(tmpdir(), "nestcap-synth-"));
  const app = new App({ outdir, stackTraces: false, treeMetadata: false });
  new Nestcap(new Stack(app, "Test"), "Nestcap", props);
  const assembly = app.synth({ skipValidation: true });
  const { Resources } = assembly.getStackByName("Test").template;
  const resolved = Object.entries(resolve(Resources, Resources));
  return {
    outdir,
    resources: Resources,
    /** The resources of a type: their properties, with `id`, `ref`, `arn` and `deletion`. */
    all: (type) =>
      resolved
        .filter(([, { Type }]) => Type === `AWS::${type}`)
        .map(([id, { Properties, DeletionPolicy }]) => ({
          ...Properties,
          id,
          ref: resolve({ Ref: id }, Resources),
          arn: resolve({ "Fn::GetAtt": [id, "Arn"] }, Resources),
          deletion: DeletionPolicy,
        })),
    remove: () => rmSync(outdir, { recursive: true, force: true }),
  };
}
