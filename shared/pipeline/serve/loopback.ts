// What `nestcap serve` and `nestcap cloud open` share: a port on loopback, who may call it, and the workbench's page.

import { randomBytes } from "node:crypto";
import { once } from "node:events";
import type { IncomingMessage, Server, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { refuse } from "../../io/diagnostics.ts";
import { describeSize } from "../../io/limits.ts";
import { openApi } from "../aws/api/openapi.ts";
import { type Operation, ROUTES } from "../aws/api/routes.ts";
import { type Address, FILES, isSame, isValidLink } from "./links.ts";
import { sendPage } from "./page.ts";

export const BODY_BYTES = 2 ** 20;
export const HEADERS = {
  "cache-control": "no-store",
  "x-content-type-options": "nosniff",
  "referrer-policy": "no-referrer",
  "cross-origin-resource-policy": "same-origin",
  "content-security-policy": "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'",
};

const PATTERNS = Object.entries(ROUTES).map(([operation, { method, path }]) => ({
  operation: operation as Operation,
  routeKey: `${method} ${path}`,
  pattern: new RegExp(`^${method} ${path.replace(/\{(\w+)\}/g, "(?<$1>[^/]+)")}$`),
}));

/** A request that reaches no handler. */
export class Denial extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export function send(
  response: ServerResponse,
  status: number,
  body: string | Uint8Array,
  type = "application/json",
): void {
  response.writeHead(status, { ...HEADERS, "content-type": type }).end(body);
}

export function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new Denial(400, "The path holds a % that is not an escape in UTF-8.");
  }
}

/** Reads to the end even past the limit, since a client that is cut off in mid-request never sees the answer. */
export async function bodyOf(request: IncomingMessage, most: number): Promise<Buffer> {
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

/** Listens on loopback alone, under a new token. */
export async function listen(server: Server, port: number): Promise<Address> {
  // A client that was busy must not find its idle connection closed as it sends.
  server.keepAliveTimeout = 0;
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const message = code === "EADDRINUSE" ? `Port ${port} is in use.` : `Port ${port} cannot be used (${code}).`;
    refuse({ key: "--port" }, message, "Give another, or leave the flag out to take any that is free.");
  }
  const { origin } = new URL(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  return { origin, token: randomBytes(24).toString("hex") };
}

/** The API's route for a request, with the parts of its path. */
export function routeOf(method: string | undefined, { pathname }: URL) {
  const line = `${method} ${pathname}`;
  const route = PATTERNS.find(({ pattern }) => pattern.test(line));
  const parts = Object.entries(route?.pattern.exec(line)?.groups ?? {});
  return route && { ...route, parameters: Object.fromEntries(parts.map(([name, text]) => [name, decoded(text)])) };
}

/** The file that a request's link names, if it comes by a link. */
export const linkedFile = ({ pathname, searchParams }: URL): string | undefined =>
  pathname.startsWith(FILES) && searchParams.has("signature") ? decoded(pathname.slice(FILES.length)) : undefined;

function checkCaller(address: Address, url: URL, { method = "", headers }: IncomingMessage, response: ServerResponse) {
  if (linkedFile(url) !== undefined) {
    if (!isValidLink(address, method, url)) throw new Denial(403, "The link is wrong or has expired. Ask for another.");
  } else if (!isSame(/^Bearer +(.*)$/i.exec(headers.authorization ?? "")?.[1] ?? "", address.token)) {
    response.setHeader("www-authenticate", "Bearer");
    throw new Denial(401, "Give the token that nestcap printed, as Authorization: Bearer TOKEN.");
  }
}

type Handler = (url: URL, request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** A server's listener. `handle` gets only requests with the token or a valid link, and none can stop the server. */
export function answering(address: Address, log: (line: string) => void, handle: Handler) {
  return async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    try {
      const url = checkSite(address, request);
      if (request.method === "GET") {
        if (await sendPage(url.pathname, response)) return;
        if (url.pathname === "/openapi.json") return send(response, 200, JSON.stringify(openApi(), null, 2));
      }
      checkCaller(address, url, request, response);
      await handle(url, request, response);
    } catch (error) {
      const { message } = error as Error;
      if (response.headersSent || response.destroyed) return void response.destroy();
      if (error instanceof Denial) return send(response, error.status, JSON.stringify({ message }));
      log(`A request failed. ${message}`);
      const detail = "The request failed, and the server's terminal says why. Repeating it is safe.";
      const problem = { type: "about:blank", title: "Internal Server Error", status: 500, detail };
      send(response, 500, JSON.stringify(problem), "application/problem+json");
    }
  };
}
