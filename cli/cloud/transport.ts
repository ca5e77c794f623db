import { Readable } from "node:stream";
import timers from "node:timers/promises";

/** The stack could not be reached, or would not do as asked. */
export class CloudError extends Error {
  override readonly name = "CloudError";
  /** Whether asking again later may help. */
  readonly transient: boolean;

  constructor(message: string, transient = false) {
    super(message);
    this.transient = transient;
  }
}

export const isTransient = (status: number): boolean => status === 429 || status >= 500;

const ATTEMPTS = 5;
const TIMEOUT_MILLISECONDS = 600_000;

let proxied: Promise<typeof fetch> | undefined;

/** Node's own fetch ignores HTTPS_PROXY and NO_PROXY. Plain http is for loopback alone, and never goes to a proxy. */
async function fetchFor(url: string): Promise<typeof fetch> {
  const { https_proxy, HTTPS_PROXY, http_proxy, HTTP_PROXY } = process.env;
  const proxy = https_proxy || HTTPS_PROXY || http_proxy || HTTP_PROXY;
  if (!proxy || !url.startsWith("https:")) return fetch;
  const address = proxy.includes("://") ? proxy : `http://${proxy}`;
  // The variable is not shown, since it may hold a password.
  if (!/^https?:/i.test(address) || !URL.canParse(address))
    throw new CloudError("The proxy's address is not understood. Set HTTPS_PROXY to http://HOST:PORT.");
  proxied ??= import("undici").then(({ default: undici }) => {
    const dispatcher = new undici.EnvHttpProxyAgent({ httpProxy: address, httpsProxy: address });
    return ((to: string, init: object) => undici.fetch(to, { ...init, dispatcher })) as unknown as typeof fetch;
  });
  return proxied;
}

const rootCause = (error: Error): Error => (error.cause instanceof Error ? rootCause(error.cause) : error);

async function sendOnce(url: string, init: RequestInit) {
  const request = await fetchFor(url);
  try {
    const signal = AbortSignal.timeout(TIMEOUT_MILLISECONDS);
    const response = await request(url, { ...init, redirect: "manual", signal });
    const { ok, status, headers } = response;
    return { ok, status, headers, body: Buffer.from(await response.arrayBuffer()) };
  } catch (error) {
    throw new CloudError(`${new URL(url).origin} cannot be reached: ${rootCause(error as Error).message}.`, true);
  }
}

/** Sends a request, and again after throttling or a fault: every route bears repeating. Gives the last answer. */
export async function send(url: string, request: () => RequestInit | Promise<RequestInit> = () => ({})) {
  for (let attempt = 1; ; attempt++) {
    const init = await request();
    try {
      const reply = await sendOnce(url, init);
      if (!isTransient(reply.status) || attempt === ATTEMPTS) return reply;
    } catch (error) {
      if (!(error as CloudError).transient || attempt === ATTEMPTS) throw error;
    }
    await timers.setTimeout(Math.random() * 200 * 2 ** attempt);
  }
}

interface SdkRequest extends Pick<RequestInit, "method" | "body"> {
  readonly protocol: string;
  readonly hostname: string;
  readonly port?: number;
  readonly path: string;
  readonly query?: Record<string, string>;
  readonly headers: Record<string, string>;
}

/** Takes the SDK's own calls, such as those that assume a role, through the same proxy. */
export const requestHandler = {
  async handle({ protocol, hostname, port, path, query, method, headers, body }: SdkRequest) {
    const url = new URL(`${protocol}//${hostname}${port ? `:${port}` : ""}${path}`);
    url.search = String(new URLSearchParams(query));
    const reply = await sendOnce(url.href, { method, headers, body });
    return {
      response: {
        statusCode: reply.status,
        headers: Object.fromEntries(reply.headers),
        body: Readable.from([reply.body]),
      },
    };
  },
};

/** Reads or writes an object by its presigned link. */
export async function transfer(url: string, init?: RequestInit): Promise<Buffer> {
  const { ok, status, body } = await send(url, () => init ?? {});
  if (!ok)
    throw new CloudError(
      `S3 answered ${status}: ${/<Message>([^<]*)/.exec(body.toString())?.[1] ?? "no reason given"}.`,
    );
  return body;
}
