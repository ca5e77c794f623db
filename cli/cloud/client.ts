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

function addressOf(api: string | undefined): URL {
  const [place, remedy] = [{ key: "--api" }, "Give the Api output of the deployment, or set NESTCAP_API to it."];
  if (!api) refuse(place, "No stack is named.", remedy);
  const url = URL.canParse(api) ? new URL(api) : undefined;
  // A token or a signature must not cross a network in the clear.
  const local = url?.protocol === "http:" && ["127.0.0.1", "localhost", "[::1]"].includes(url.hostname);
  return url && (url.protocol === "https:" || local)
    ? url
    : refuse(place, `${quote(api)} is not an https address.`, remedy);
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
    value ? [`${name}=${encodeURIComponent(String(value))}`] : [],
  );
  return new URL(
    `${api.origin}${api.pathname.replace(/\/+$/, "")}${filled}${pairs.length > 0 ? `?${pairs.join("&")}` : ""}`,
  );
}

function jsonOf(body: Buffer) {
  try {
    return JSON.parse(body.toString("utf8"));
  } catch {
    return undefined;
  }
}

export async function connect(flags: CloudFlags): Promise<Client> {
  const api = addressOf(flags.api);
  const sign = await signerFor(api);
  return async (operation, given) => {
    const { method, path } = ROUTES[operation];
    const parts = given as Parts;
    const url = urlOf(api, path, parts);
    const body = parts.body === undefined ? undefined : JSON.stringify(parts.body);
    const headers = { ...parts.headers, ...(body && { "content-type": "application/json" }) };
    const reply = await send(url.href, async () => ({ method, body, headers: await sign(method, url, headers, body) }));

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
