// What API Gateway and S3 do for the stack: lets a caller in, finds the route, and moves files by their links.

import { randomUUID } from "node:crypto";
import { open } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import { InputError } from "../../errors.ts";
import { describeSize, LIMITS } from "../../io/limits.ts";
import { openApi } from "../aws/api/openapi.ts";
import { ROUTES } from "../aws/api/routes.ts";
import { mediaTypeOf } from "../aws/storage/layout.ts";
import { type Incoming, isLitter } from "./incoming.ts";
import { type Address, FILES, isSame, isValidLink } from "./links.ts";
import { sendPage } from "./page.ts";
import type { Threads } from "./threads.ts";
import type { Means } from "./workflows.ts";

export interface Site extends Means {
  readonly address: Address;
  /** Whom the audit trail and sign-offs name. */
  readonly user: string;
  readonly readers: Threads;
  readonly incoming: Incoming;
}

const BODY_BYTES = 2 ** 20;
const INCOMING = "/incoming/";
const HEADERS = {
  "cache-control": "no-store",
  "x-content-type-options": "nosniff",
  "referrer-policy": "no-referrer",
  "cross-origin-resource-policy": "same-origin",
  "content-security-policy": "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'",
};

const PATTERNS = Object.values(ROUTES).map(({ method, path }) => ({
  routeKey: `${method} ${path}`,
  pattern: new RegExp(`^${method} ${path.replace(/\{(\w+)\}/g, "(?<$1>[^/]+)")}$`),
}));

/** A request that reaches no handler. */
class Denial extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

function send(response: ServerResponse, status: number, body: string, type = "application/json"): void {
  response.writeHead(status, { ...HEADERS, "content-type": type }).end(body);
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new Denial(400, "The path holds a % that is not an escape in UTF-8.");
  }
}

/** Reads to the end even past the limit, since a client that is cut off in mid-request never sees the answer. */
async function bodyOf(request: IncomingMessage, most: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request) {
    bytes += chunk.length;
    if (bytes <= most) chunks.push(chunk);
  }
  if (bytes > most) throw new Denial(413, `The body is over the limit of ${describeSize(most)}.`);
  return Buffer.concat(chunks);
}

/** Another site's page can reach a loopback port, under its own name too, but cannot forge these two headers. */
function checkSite({ origin }: Address, { headers, url }: IncomingMessage): URL {
  const own = [origin, origin.replace("127.0.0.1", "localhost")];
  const asked = `http://${headers.host?.toLowerCase()}`;
  if (!own.includes(asked)) throw new Denial(403, `The Host is not this server. Ask for ${origin}.`);
  if (headers.origin !== undefined && headers.origin !== asked)
    throw new Denial(403, "The request comes from another site's page.");
  if (!url?.startsWith("/")) throw new Denial(400, "The request names no path.");
  return new URL(`${origin}${url}`);
}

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
  const line = `${request.method} ${url.pathname}`;
  const route = PATTERNS.find(({ pattern }) => pattern.test(line));
  const parameters = Object.entries(route?.pattern.exec(line)?.groups ?? {});
  const { authorization: _, ...headers } = request.headers;
  const reply = await (request.method === "GET" ? site.readers : site.writers).run("api", {
    routeKey: route?.routeKey ?? "$default",
    pathParameters: Object.fromEntries(parameters.map(([name, text]) => [name, decoded(text)])),
    queryStringParameters: Object.fromEntries(url.searchParams),
    headers: Object.fromEntries(Object.entries(headers).map(([name, text]) => [name, String(text)])),
    body: String(await bodyOf(request, BODY_BYTES)),
    requestContext: { requestId: randomUUID(), authorizer: { jwt: { claims: { sub: site.user } } } },
  });
  send(response, reply.statusCode, reply.body, reply.headers["content-type"]);
}

async function route(site: Site, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { address } = site;
  const url = checkSite(address, request);
  const { method = "", headers } = request;
  const { pathname } = url;
  if (method === "GET" && (await sendPage(pathname, response))) return;
  if (method === "GET" && pathname === "/openapi.json") return send(response, 200, JSON.stringify(openApi(), null, 2));

  if (pathname.startsWith(FILES) && url.searchParams.has("signature")) {
    if (!isValidLink(address, method, url)) throw new Denial(403, "The link is wrong or has expired. Ask for another.");
    const key = decoded(pathname.slice(FILES.length));
    if (method === "GET") return download(site, key, response);
    await upload(site, key, url.searchParams, request);
    return send(response, 200, "{}");
  }

  if (!isSame(/^Bearer +(.*)$/i.exec(headers.authorization ?? "")?.[1] ?? "", address.token)) {
    response.setHeader("www-authenticate", "Bearer");
    throw new Denial(401, "Give the token that nestcap serve printed, as Authorization: Bearer TOKEN.");
  }
  if (method === "PUT" && pathname.startsWith(INCOMING))
    return putCurve(site, decoded(pathname.slice(INCOMING.length)), request, response);
  return callApi(site, url, request, response);
}

/** Never rejects: no request can stop the server. */
export async function answer(site: Site, request: IncomingMessage, response: ServerResponse): Promise<void> {
  try {
    await route(site, request, response);
  } catch (error) {
    const { message } = error as Error;
    if (response.headersSent || response.destroyed) return void response.destroy();
    if (error instanceof Denial) return send(response, error.status, JSON.stringify({ message }));
    site.log(`A request failed. ${message}`);
    const detail = "The request failed, and the server's terminal says why. Repeating it is safe.";
    const problem = { type: "about:blank", title: "Internal Server Error", status: 500, detail };
    send(response, 500, JSON.stringify(problem), "application/problem+json");
  }
}
