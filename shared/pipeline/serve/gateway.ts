// What API Gateway and S3 do for the stack: calls a route's handler, and moves files by their links.

import { randomUUID } from "node:crypto";
import { open } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import { InputError } from "../../errors.ts";
import { LIMITS } from "../../io/limits.ts";
import { mediaTypeOf } from "../aws/storage/layout.ts";
import { type Incoming, isLitter } from "./incoming.ts";
import { BODY_BYTES, bodyOf, Denial, decoded, HEADERS, linkedFile, routeOf, send } from "./loopback.ts";
import type { Threads } from "./threads.ts";
import type { Means } from "./workflows.ts";

export interface Site extends Means {
  /** Whom the audit trail and sign-offs name. */
  readonly user: string;
  readonly readers: Threads;
  readonly incoming: Incoming;
}

const INCOMING = "/incoming/";
async function download({ folder }: Site, key: string, response: ServerResponse): Promise<void> {
  if (!folder.has(key)) throw new Denial(404, `${key} is no longer in the folder.`);
  const file = await open(folder.path(key));
  const { size } = await file.stat();
  response.writeHead(200, { ...HEADERS, "content-type": mediaTypeOf(key), "content-length": size });
  await pipeline(file.createReadStream(), response);
}

async function upload({ folder }: Site, key: string, terms: URLSearchParams, request: IncomingMessage): Promise<void> {
  const length = Number(terms.get("bytes"));
  await folder.receive(key, request, length, ({ bytes, sha256 }) => {
    if (bytes !== length || sha256 !== terms.get("sha256"))
      throw new Denial(400, "The upload differs from the length or the hash that its link was given for.");
  });
}

/** The one route that the stack lacks, where EIOPA's file goes straight into the bucket. */
async function putCurve(site: Site, name: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (!/^[\p{L}\p{N}][\p{L}\p{N} ().+_-]*$/u.test(name) || Buffer.byteLength(name) > 200 || isLitter(name))
    throw new Denial(400, "Name the file with letters, digits, spaces, points, - and _, as EIOPA does.");
  const landing = await site.incoming.put(name, await bodyOf(request, LIMITS.archiveBytes));
  if ("date" in landing) return send(response, 200, JSON.stringify({ ...landing, batch: landing.batch ?? null }));
  const { message, code, problems } = new InputError(JSON.parse(String(site.folder.read(landing.rejected))).problems);
  const problem = { type: "about:blank", title: "Bad Request", status: 400, detail: message, code, problems };
  send(response, 400, JSON.stringify(problem), "application/problem+json");
}

async function callApi(site: Site, url: URL, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const found = routeOf(request.method, url);
  const { authorization: _, ...headers } = request.headers;
  const reply = await (request.method === "GET" ? site.readers : site.writers).run("api", {
    routeKey: found?.routeKey ?? "$default",
    pathParameters: found?.parameters,
    queryStringParameters: Object.fromEntries(url.searchParams),
    headers: Object.fromEntries(Object.entries(headers).map(([name, text]) => [name, String(text)])),
    body: String(await bodyOf(request, BODY_BYTES)),
    requestContext: { requestId: randomUUID(), authorizer: { jwt: { claims: { sub: site.user } } } },
  });
  send(response, reply.statusCode, reply.body, reply.headers["content-type"]);
}

export async function route(site: Site, url: URL, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const [{ method }, { pathname }, key] = [request, url, linkedFile(url)];
  if (key !== undefined) {
    if (method === "GET") return download(site, key, response);
    await upload(site, key, url.searchParams, request);
    return send(response, 200, "{}");
  }
  if (method === "PUT" && pathname.startsWith(INCOMING))
    return putCurve(site, decoded(pathname.slice(INCOMING.length)), request, response);
  return callApi(site, url, request, response);
}
