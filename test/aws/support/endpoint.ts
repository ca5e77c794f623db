// The one address that the SDK is given. It holds each call against the caller's policy, then passes it to a server.

import { Agent, request as httpRequest } from "node:http";
import { buffer } from "node:stream/consumers";
import dynalite from "dynalite";
import { json, listen, serve } from "./http.ts";
import { allows } from "./iam.ts";
import { ACCOUNT, REGION } from "./template.ts";

/** The key of the person who runs the tests. Every other key is the name of a role. */
export const OPERATOR = "operator";

const awsError = (name, message) => json({ __type: name, message }, 400);

function describe({ method, url, headers, body }) {
  const [role, , , service] = (
    url.searchParams.get("X-Amz-Credential") ?? /Credential=([^,]+)/.exec(headers.authorization)[1]
  ).split("/");
  if (service === "s3") {
    const read = url.searchParams.has("versionId") ? "GetObjectVersion" : "GetObject";
    const path = decodeURIComponent(url.pathname.slice(1));
    const action = `s3:${{ GET: read, HEAD: read, PUT: "PutObject", DELETE: "DeleteObject" }[method]}`;
    return { role, service, action, resource: `arn:aws:s3:::${path}`, key: path.replace(/^[^/]*\/?/, "") };
  }
  const input = JSON.parse(body);
  const call = { role, service, input, action: `${service}:${headers["x-amz-target"].split(".")[1]}` };
  const arn = (rest) => `arn:aws:${service}:${REGION}:${ACCOUNT}:${rest}`;
  if (service === "states") return { ...call, resource: input.stateMachineArn ?? input.executionArn };
  if (service === "events") return { ...call, resource: arn(`event-bus/${input.Entries[0].EventBusName}`) };

  const [table, batch] = Object.entries(input.RequestItems ?? {})[0] ?? [input.TableName];
  const items = batch?.Keys ?? [input.Key ?? input.Item ?? { pk: input.ExpressionAttributeValues?.[":pk"] }];
  const resource = arn(`table/${table}${input.IndexName ? `/index/${input.IndexName}` : ""}`);
  return { ...call, resource, partitions: items.flatMap(({ pk }) => pk?.S ?? []) };
}

function forward(agent, to, { method, url, headers, body }) {
  const { "transfer-encoding": _, expect: __, ...passed } = headers;
  return new Promise((done, failed) => {
    const options = { method, agent, headers: { ...passed, "content-length": body.length } };
    httpRequest(`${to}${url.pathname}${url.search}`, options, async (reply) => {
      done({ status: reply.statusCode, headers: reply.headers, body: await buffer(reply) });
    })
      .on("error", failed)
      .end(body);
  });
}

/** `cloud` gives the template, takes the calls and denials, and stands in for Step Functions and EventBridge. */
export async function startEndpoint(cloud) {
  const s3 = await cloud.startS3();
  const dynamo = await listen(Object.assign(dynalite({ createTableMs: 0 }), { keepAliveTimeout: 0 }));
  const agent = new Agent({ keepAlive: true });
  const refusal = ({ service }, name) =>
    service === "s3"
      ? { status: 403, body: `<Error><Code>${name}</Code><Message>Refused</Message></Error>` }
      : awsError(name, "Refused");

  const front = await serve(async (request) => {
    const call = describe(request);
    if (!cloud.authorize(call)) return refusal(call, "AccessDenied");
    if (cloud.refuses(call)) return refusal(call, "InjectedFault");
    if (call.service === "dynamodb") return forward(agent, dynamo.url, request);
    if (call.service !== "s3") {
      try {
        return json(cloud.actions[call.action](call.input));
      } catch (error) {
        return awsError(error.name, error.message);
      }
    }
    const reply = await forward(agent, s3.url, request);
    // S3 admits that an object is missing only to a caller who may list the bucket.
    const listing = { role: call.role, action: "s3:ListBucket", resource: call.resource.split("/")[0] };
    if (reply.status === 404 && !cloud.authorize(listing)) return refusal(call, "AccessDenied");
    if (reply.status === 200 && call.action === "s3:PutObject" && call.key)
      cloud.objectCreated(call.key, request.body.length);
    return reply;
  });
  const close = async () => {
    agent.destroy();
    await Promise.all([front.close(), dynamo.close(), s3.close()]);
  };
  return { url: front.url, close };
}

export const isAllowed = (template, call) => call.role === OPERATOR || allows(template, call.role, call);
