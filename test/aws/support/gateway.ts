// Plays API Gateway from the synthesized routes: checks the signature or token, and calls the route's function.

import { Hash } from "@smithy/core/serde";
import { SignatureV4 } from "@smithy/signature-v4";
import { OPERATOR } from "./endpoint.ts";
import { json, serve } from "./http.ts";
import { REGION, sampleEvent } from "./template.ts";

export const TOKEN = "a.valid.token";

const signer = new SignatureV4({
  service: "execute-api",
  region: REGION,
  credentials: { accessKeyId: OPERATOR, secretAccessKey: "dummy" },
  sha256: Hash.bind(null, "sha256"),
});

/** The headers, with the operator's signature of the request. */
export async function sign({ method, url, headers, body }, signingDate = new Date()) {
  const request = {
    method,
    path: url.pathname,
    query: Object.fromEntries(url.searchParams),
    headers: { ...headers, host: url.host },
    body,
  };
  return (await signer.sign(request, { signingDate })).headers;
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
    const admitted = {
      AWS_IAM: () => isSigned(request),
      JWT: () => request.headers.authorization === `Bearer ${TOKEN}`,
    };
    if (!(await admitted[route.AuthorizationType]())) return json({ message: "Forbidden" }, 403);

    const { url, headers, body } = request;
    const parameters = Object.entries(match(route, request).groups ?? {}).map(([name, text]) => [
      name,
      decodeURIComponent(text),
    ]);
    const event = {
      ...sampleEvent("api-read"),
      routeKey: route.RouteKey,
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
