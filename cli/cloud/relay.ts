// Passes the workbench's requests to a stack, signed. The page speaks to this machine alone, so files pass through too.

import { randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { InputError } from "../../shared/errors.ts";
import type { Answer, Operation } from "../../shared/pipeline/aws/api/routes.ts";
import { CLOUD_LIMITS } from "../../shared/pipeline/aws/common/limits.ts";
import { mediaTypeOf } from "../../shared/pipeline/aws/storage/layout.ts";
import { type Address, LINK_SECONDS, linkTo } from "../../shared/pipeline/serve/links.ts";
import { BODY_BYTES, bodyOf, Denial, linkedFile, routeOf, send } from "../../shared/pipeline/serve/loopback.ts";
import { isPrivate, jsonOf, type Stack } from "./client.ts";
import { CloudError, transfer } from "./transport.ts";

/** A presigned link that the API gave. */
interface Link {
  readonly url: string;
  readonly headers?: Record<string, string>;
  readonly given: number;
}

export class Relay {
  private readonly stack: Stack;
  private readonly address: Address;
  /** Oldest first. The page knows only their keys, so it can name no other address. */
  private readonly links = new Map<string, Link>();

  constructor(stack: Stack, address: Address) {
    this.stack = stack;
    this.address = address;
  }

  async pass(url: URL, request: IncomingMessage, response: ServerResponse): Promise<void> {
    const key = linkedFile(url);
    try {
      await (key === undefined ? this.call(url, request, response) : this.move(key, request, response));
    } catch (error) {
      if (error instanceof CloudError) throw new Denial(502, error.message);
      throw error instanceof InputError ? new Denial(400, error.message) : error;
    }
  }

  /** Only the API's own routes are passed on, and of the page's headers only the idempotency key. */
  private async call(url: URL, request: IncomingMessage, response: ServerResponse): Promise<void> {
    const route = routeOf(request.method, url);
    if (!route) throw new Denial(404, "There is no such route.");
    const key = request.headers["idempotency-key"];
    const body = String(await bodyOf(request, BODY_BYTES));
    const parts = {
      params: route.parameters,
      query: Object.fromEntries(url.searchParams),
      ...(key !== undefined && { headers: { "idempotency-key": String(key) } }),
    };
    const reply = await this.stack.request(route.operation, parts, (request.method !== "GET" && body) || undefined);
    const answer = jsonOf(reply.body);
    // A 401 from here would tell the page that its own token is wrong.
    if (reply.status === 401 || reply.status === 403)
      throw new Denial(
        403,
        "The stack refused. Check that your role may do this, and that your credentials are current.",
      );
    if (!answer) throw new Denial(502, `The stack answered ${reply.status}, and not in JSON.`);
    if (!reply.ok) return send(response, reply.status, reply.body, "application/problem+json");
    send(response, reply.status, JSON.stringify(this.withOwnLinks(route.operation, answer)));
  }

  private withOwnLinks(operation: Operation, answer: object): object {
    if (operation === "uploadStudy") {
      const { url, headers } = answer as Answer<"uploadStudy">;
      return { ...answer, url: this.keep("PUT", "upload", url, headers) };
    }
    if (operation !== "getReports") return answer;
    const { files } = answer as Answer<"getReports">;
    return { ...answer, files: files.map(({ name, url }) => ({ name, url: this.keep("GET", name, url) })) };
  }

  private keep(method: string, name: string, url: string, headers?: Link["headers"]): string {
    if (!URL.canParse(url) || !isPrivate(new URL(url)))
      throw new Denial(502, "The stack gave a link that is not https.");
    for (const [old, { given }] of this.links) {
      if (Date.now() - given <= 1000 * LINK_SECONDS) break;
      this.links.delete(old);
    }
    const key = `${randomUUID()}/${name}`;
    this.links.set(key, { url, headers, given: Date.now() });
    return linkTo(this.address, method, key);
  }

  /** A presigned link needs no credentials, and gets none. */
  private async move(key: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    const link = this.links.get(key);
    if (!link) throw new Denial(403, "The link has expired. Ask for another.");
    if (request.method === "GET") return send(response, 200, await transfer(link.url), mediaTypeOf(key));
    const body = (await bodyOf(request, CLOUD_LIMITS.uploadBytes)) as Uint8Array<ArrayBuffer>;
    await transfer(link.url, { method: "PUT", headers: link.headers, body });
    send(response, 200, "{}");
  }
}
