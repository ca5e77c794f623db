// Plays API Gateway from the synthesized routes: checks the signature or token, and calls the route's function.

import { Hash } from "@smithy/core/serde";
import { SignatureV4 } from "@smithy/signature-v4";
import { OPERATOR } from "./endpoint.ts";
import { json, serve } from "./http.ts";
import { permits } from "./iam.ts";
import { ACCOUNT, REGION, sampleEvent } from "./template.ts";

export const TOKEN = "a.valid.token";

/** A valid token with these claims. */
export const tokenWith = (claims) => `${TOKEN}.${Buffer.from(JSON.stringify(claims)).toString("base64url")}`;

const signerFor = (accessKeyId) =>
  new SignatureV4({
    service: "execute-api",
    region: REGION,
    credentials: { accessKeyId, secretAccessKey: "dummy" },
    sha256: Hash.bind(null, "sha256"),
  });

/** The headers, with a signature of the request. Any key but the operator's is the id of a managed policy. */
export async function sign({ method, url, headers, body, key = OPERATOR }, signingDate = new Date()) {
  const request = {
    method,
    path: url.pathname,
    query: Object.fromEntries(url.searchParams),
    headers: { ...headers, host: url.host },
    body,
  };
  return (await signerFor(key).sign(request, { signingDate })).headers;
}

async function isSigned(request) {
  const { authorization = "", "x-amz-date": stamp = "" } = request.headers;
  const names = /SignedHeaders=([^,]+)/
    .exec(authorization)?.[1]
    .split(";")
    .filter((name) => name !== "x-amz-content-sha256");
  if (!names) return false;
  const headers = Object.fromEntries(names.map((name) => [name, request.headers[name]]));
  const date = new Date(stamp.replace(/(....)(..)(..)T(..)(..)/, "$1-$2-$3T$4:$5:"));
  return (await sign({ ...request, headers }, date)).authorization === authorization;
}

/** What the gateway tells the function of a caller whom it lets in. */
const AUTHORIZERS = {
  async AWS_IAM(request, route, template) {
    const key = /Credential=([^/]+)/.exec(request.headers.authorization)?.[1];
    const statements = template.all("IAM::ManagedPolicy").find(({ id }) => id === key)?.PolicyDocument.Statement ?? [];
    const resource = `arn:aws:execute-api:${REGION}:${ACCOUNT}:${route.ApiId}/$default/${request.method}${request.url.pathname}`;
    const allowed = key === OPERATOR || permits(statements, { action: "execute-api:Invoke", resource });
    return (
      allowed && (await isSigned({ ...request, key })) && { iam: { userArn: `arn:aws:iam::${ACCOUNT}:user/${key}` } }
    );
  },
  JWT({ headers: { authorization = "" } }, { AuthorizationScopes: scopes }) {
    const [before, payload] = `${authorization}.`.split(`${TOKEN}.`);
    if (before !== "Bearer ") return false;
    const claims = payload ? JSON.parse(Buffer.from(payload.slice(0, -1), "base64url")) : { sub: "subject" };
    return (!scopes || scopes.some((scope) => claims.scope?.split(" ").includes(scope))) && { jwt: { claims } };
  },
};

function match({ RouteKey }, { method, url }) {
  const [verb, path] = RouteKey.split(" ");
  const pattern = path.replace(/\{(\w+)\+\}/, "(?<$1>.+)").replace(/\{(\w+)\}/g, "(?<$1>[^/]+)");
  return (verb === method || verb === "ANY") && new RegExp(`^${pattern}$`).exec(url.pathname);
}

export function startGateway(cloud) {
  const routes = cloud.template
    .all("ApiGatewayV2::Route")
    .sort((a, b) => a.RouteKey.includes("+") - b.RouteKey.includes("+"));
  const integrations = cloud.template.all("ApiGatewayV2::Integration");
  return serve(async (request) => {
    const route = routes.find((route) => match(route, request));
    if (!route) return json({ message: "Not Found" }, 404);
    const authorizer = await AUTHORIZERS[route.AuthorizationType](request, route, cloud.template);
    if (!authorizer) return json({ message: "Forbidden" }, 403);

    const { url, headers, body } = request;
    const parameters = Object.entries(match(route, request).groups ?? {}).map(([name, text]) => [
      name,
      decodeURIComponent(text),
    ]);
    const event = {
      ...sampleEvent("api-read"),
      routeKey: route.RouteKey,
      requestContext: { requestId: crypto.randomUUID(), authorizer },
      headers,
      pathParameters: parameters.length > 0 ? Object.fromEntries(parameters) : undefined,
      queryStringParameters: url.search ? Object.fromEntries(url.searchParams) : undefined,
      body: body.length > 0 ? body.toString() : undefined,
    };
    const { IntegrationUri } = integrations.find(({ id }) => route.Target === `integrations/${id}`);
    const reply = await cloud.invokeArn(IntegrationUri, event);
    return { ...reply, status: reply.statusCode };
  });
}
