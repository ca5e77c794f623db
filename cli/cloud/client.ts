import { InputError } from "../../shared/errors.ts";
import { quote, refuse } from "../../shared/io/diagnostics.ts";
import { type Answer, type Given, type Operation, ROUTES } from "../../shared/pipeline/aws/api/routes.ts";
import type { CloudFlags } from "./flags.ts";
import type { Signer } from "./signer.ts";
import { CloudError, isTransient, send } from "./transport.ts";

interface Parts {
  readonly params?: Record<string, string>;
  readonly query?: Record<string, unknown>;
  readonly headers?: Record<string, string>;
  readonly body?: unknown;
}

export type Client = <O extends Operation>(operation: O, given: Given<O>) => Promise<Answer<O>>;

/** A token, a signature or a study must not cross a network in the clear. */
export const isPrivate = ({ protocol, hostname }: URL): boolean =>
  protocol === "https:" || (protocol === "http:" && ["127.0.0.1", "localhost", "[::1]"].includes(hostname));

function addressOf(api: string | undefined): URL {
  const [place, remedy] = [{ key: "--api" }, "Give the Api output of the deployment, or set NESTCAP_API to it."];
  if (!api) refuse(place, "No stack is named.", remedy);
  const url = URL.canParse(api) ? new URL(api) : undefined;
  return url && isPrivate(url) ? url : refuse(place, `${quote(api)} is not an https address.`, remedy);
}

async function signerFor(api: URL): Promise<Signer> {
  const token = process.env.NESTCAP_TOKEN?.trim();
  if (token) return async (_method, _url, headers) => ({ ...headers, authorization: `Bearer ${token}` });
  return (await import("./signer.ts")).iamSigner(api);
}

function urlOf(api: URL, path: string, { params = {}, query = {} }: Parts): URL {
  const filled = path.replace(/\{(\w+)\}/g, (_, name) => {
    if (!/^\w[\w.-]*$/.test(params[name])) {
      refuse({ key: name }, `${quote(params[name])} is not an id.`, "Give letters, digits, points, - and _ only.");
    }
    return params[name];
  });
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    value ? [`${encodeURIComponent(name)}=${encodeURIComponent(String(value))}`] : [],
  );
  return new URL(
    `${api.origin}${api.pathname.replace(/\/+$/, "")}${filled}${pairs.length > 0 ? `?${pairs.join("&")}` : ""}`,
  );
}

export function jsonOf(body: Buffer) {
  try {
    return JSON.parse(body.toString("utf8"));
  } catch {
    return undefined;
  }
}

/** The stack's address, and the means to send a route's request to it, signed. */
export async function stackOf(flags: CloudFlags) {
  const api = addressOf(flags.api);
  const sign = await signerFor(api);
  const request = (operation: Operation, parts: Parts, body?: string) => {
    const { method, path } = ROUTES[operation];
    const url = urlOf(api, path, parts);
    const headers = { ...parts.headers, ...(body && { "content-type": "application/json" }) };
    return send(url.href, async () => ({ method, body, headers: await sign(method, url, headers, body) }));
  };
  return { api, request };
}
export type Stack = Awaited<ReturnType<typeof stackOf>>;

export const connect = async (flags: CloudFlags): Promise<Client> => clientOf(await stackOf(flags));

export function clientOf({ api, request }: Stack): Client {
  return async (operation, given) => {
    const parts = given as Parts;
    const reply = await request(operation, parts, parts.body === undefined ? undefined : JSON.stringify(parts.body));

    const answer = jsonOf(reply.body);
    if (reply.ok && answer) return answer;
    if (answer?.problems) throw new InputError(answer.problems);
    if (answer?.detail && reply.status < 500)
      refuse({}, answer.detail, "nestcap cloud list shows what the stack holds.");
    const denied = reply.status === 401 || reply.status === 403;
    const transient = isTransient(reply.status);
    const hint = denied
      ? "Check that your credentials may call it, or that NESTCAP_TOKEN is current."
      : transient
        ? "Try again, or run nestcap cloud doctor."
        : "Is it a nestcap stack?";
    // API Gateway's own refusals have a message, and no detail.
    const said = typeof answer?.message === "string" ? `: ${answer.message.slice(0, 1000).replace(/\.$/, "")}` : "";
    throw new CloudError(`${api.origin} answered ${reply.status}${said}. ${answer?.detail ?? hint}`, transient);
  };
}

/** Any text may be a key, and a header holds only ASCII. */
export function idempotency({ key }: CloudFlags) {
  return { "idempotency-key": key === undefined ? crypto.randomUUID() : key.replace(/[^!-~]+/gu, encodeURIComponent) };
}
