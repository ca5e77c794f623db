// The page's calls. Their paths, requests and answers are checked by type against the API's own table of routes.

import type { Problem } from "../../shared/errors.ts";
import type { Answer, Given, Operation, ROUTES } from "../../shared/pipeline/aws/api/routes.ts";
import { token } from "../address.ts";
import { Store } from "../store.ts";

const LINES = {
  listFunds: "GET /v1/funds",
  getHistory: "GET /v1/funds/{fund}/history",
  registerFund: "PUT /v1/funds/{fund}",
  uploadStudy: "POST /v1/studies",
  checkStudy: "POST /v1/studies/{study}/check",
  listRuns: "GET /v1/runs",
  getRun: "GET /v1/runs/{run}",
  getReports: "GET /v1/runs/{run}/reports",
  startRun: "POST /v1/runs",
  cancelRun: "POST /v1/runs/{run}/cancel",
  resumeRun: "POST /v1/runs/{run}/resume",
  listBatches: "GET /v1/batches",
  getBatch: "GET /v1/batches/{batch}",
  listCurves: "GET /v1/curves",
  addCurve: "POST /v1/curves",
  getFigures: "GET /v1/figures/{date}",
  signOff: "POST /v1/sign-offs",
} as const satisfies { [O in Operation]?: `${(typeof ROUTES)[O]["method"]} ${(typeof ROUTES)[O]["path"]}` };

/** `locked`: the server refuses the token. `away`: it does not answer. */
export const connection = new Store<"open" | "locked" | "away">("open");

export class ApiError extends Error {
  /** 0 if no answer came. */
  readonly status: number;
  readonly problems: readonly Problem[];

  constructor(status: number, message = "", problems: readonly Problem[] = []) {
    super(message);
    this.status = status;
    this.problems = problems;
  }
}

const READ_SECONDS = 30;

/** Always asks this origin: a link may name 127.0.0.1 where the page was opened as localhost. */
export function ownPath(link: string): string {
  const { pathname, search } = new URL(link, location.origin);
  return pathname + search;
}

export async function send(link: string, request: RequestInit = {}): Promise<Response> {
  const sentWith = token.value;
  const response = await fetch(ownPath(link), request).catch(() => {
    connection.set("away");
    throw new ApiError(0);
  });
  if (sentWith === token.value) connection.set(response.status === 401 ? "locked" : "open");
  if (response.ok) return response;
  const { detail, message, problems } = await response.json().catch(() => ({}));
  throw new ApiError(response.status, detail ?? message, problems);
}

type Parts = Partial<Record<"params" | "query" | "body", Record<string, unknown>>>;

export async function call<O extends keyof typeof LINES>(
  operation: O,
  given: Omit<Given<O>, "headers">,
): Promise<Answer<O>> {
  const { params = {}, query = {}, body } = given as Parts;
  const [method, pattern] = LINES[operation].split(" ");
  const path = pattern.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(String(params[name])));
  const terms = Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));
  const response = await send(`${path}?${new URLSearchParams(terms)}`, {
    method,
    headers: {
      authorization: `Bearer ${token.value}`,
      ...(body && { "content-type": "application/json", "idempotency-key": crypto.randomUUID() }),
    },
    body: body && JSON.stringify(body),
    signal: method === "GET" ? AbortSignal.timeout(1000 * READ_SECONDS) : undefined,
  });
  return response.json();
}

type Page<T> = { readonly items: T[]; readonly next: string | null };

/** The items of a list's first pages, and whether more follow. */
export async function listed<T>(
  read: (query: { limit: number; after?: string }) => Promise<Page<T>>,
  pages = Number.POSITIVE_INFINITY,
): Promise<{ items: T[]; more: boolean }> {
  const items: T[] = [];
  let after: string | undefined;
  for (let page = 0; page < pages && (page === 0 || after); page++) {
    const found = await read({ limit: 100, after });
    items.push(...found.items);
    after = found.next ?? undefined;
  }
  return { items, more: after !== undefined };
}
