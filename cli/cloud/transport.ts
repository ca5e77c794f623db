import { setTimeout as sleep } from "node:timers/promises";

/** The stack could not be reached, or would not do as asked. */
export class CloudError extends Error {
  override readonly name = "CloudError";
}

const ATTEMPTS = 5;
const TIMEOUT_MILLISECONDS = 600_000;

/** Sends a request, and again after throttling or a fault: every route bears repeating. Gives the last answer. */
export async function send(url: string, request: () => RequestInit | Promise<RequestInit> = () => ({})) {
  for (let attempt = 1; ; attempt++) {
    const init = await request();
    try {
      const response = await fetch(url, {
        ...init,
        redirect: "manual",
        signal: AbortSignal.timeout(TIMEOUT_MILLISECONDS),
      });
      const { ok, status } = response;
      const body = Buffer.from(await response.arrayBuffer());
      if ((status !== 429 && status < 500) || attempt === ATTEMPTS) return { ok, status, body };
    } catch (error) {
      const { message } = ((error as Error).cause ?? error) as Error;
      if (attempt === ATTEMPTS) throw new CloudError(`${new URL(url).origin} cannot be reached: ${message}.`);
    }
    await sleep(Math.random() * 200 * 2 ** attempt);
  }
}

/** Reads or writes an object by its presigned link. */
export async function transfer(url: string, init?: RequestInit): Promise<Buffer> {
  const { ok, status, body } = await send(url, () => init ?? {});
  if (!ok)
    throw new CloudError(
      `S3 answered ${status}: ${/<Message>([^<]*)/.exec(body.toString())?.[1] ?? "no reason given"}.`,
    );
  return body;
}
