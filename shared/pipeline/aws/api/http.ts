import { STATUS_CODES } from "node:http";
import * as z from "zod";
import { InputError, type Problem } from "../../../errors.ts";
import { suggest } from "../../../io/suggest.ts";
import { type Caller, type Handlers, type Operation, PARTS, ROUTES, type Route } from "./routes.ts";

const strings = z.record(z.string(), z.string()).nullish();

/** API Gateway's payload, format 2.0. */
export const httpRequest = z.object({
  routeKey: z.string(),
  pathParameters: strings,
  queryStringParameters: strings,
  headers: strings,
  body: z.string().nullish(),
  isBase64Encoded: z.boolean().optional(),
  requestContext: z.object({
    requestId: z.string(),
    authorizer: z
      .object({
        iam: z.object({ userArn: z.string().nullish() }).nullish(),
        jwt: z.object({ claims: z.record(z.string(), z.unknown()) }).nullish(),
      })
      .nullish(),
  }),
});
export type HttpRequest = z.infer<typeof httpRequest>;

/** A well-formed request that cannot be met. */
export class Refusal extends Error {
  override readonly name = "Refusal";
  readonly status: 404 | 409;

  constructor(status: 404 | 409, detail: string) {
    super(detail);
    this.status = status;
  }
}

export function notFound(what: string): never {
  throw new Refusal(404, `There is no ${what}.`);
}

function reply(status: number, body: unknown, type = "application/json") {
  return {
    statusCode: status,
    headers: { "content-type": type, "cache-control": "no-store" },
    body: JSON.stringify(body),
  };
}

function problemReply(status: number, detail: string, error?: InputError) {
  const body = {
    type: "about:blank",
    title: STATUS_CODES[status],
    status,
    detail,
    code: error?.code,
    problems: error?.problems,
  };
  return reply(status, body, "application/problem+json");
}

function bodyOf({ body, isBase64Encoded }: HttpRequest): unknown {
  const text = Buffer.from(body ?? "", isBase64Encoded ? "base64" : "utf8").toString("utf8");
  try {
    // PowerShell writes a byte-order mark.
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch {
    throw new InputError([
      { key: "body", message: "The body is not JSON.", remedy: "Send one JSON object, in UTF-8." },
    ]);
  }
}

function problemsOf(part: string, schema: z.ZodObject, issue: z.core.$ZodIssue): Problem[] {
  const key = (...more: string[]) => [part, ...issue.path, ...more].join(".");
  if (issue.code === "unrecognized_keys") {
    const remedy = (name: string) => (issue.path.length > 0 ? "Remove it." : suggest(name, Object.keys(schema.shape)));
    return issue.keys
      .slice(0, 20)
      .map((name) => ({ key: key(name), message: "The key is not known.", remedy: remedy(name) }));
  }
  const message = issue.input === undefined ? "The value is missing." : "The value is not valid.";
  return [{ key: key(), message, remedy: issue.message.replace(/\.?$/, ".") }];
}

function check(route: Route, request: HttpRequest): object {
  const given = {
    params: request.pathParameters ?? {},
    query: request.queryStringParameters ?? {},
    headers: Object.fromEntries(
      Object.entries(request.headers ?? {}).map(([name, text]) => [name.toLowerCase(), text]),
    ),
    body: route.body && bodyOf(request),
  };
  const problems: Problem[] = [];
  const parts = PARTS.map((part) => {
    const schema = route[part];
    const result = schema?.safeParse(given[part], { reportInput: true });
    if (schema && result?.error)
      problems.push(...result.error.issues.flatMap((issue) => problemsOf(part, schema, issue)));
    return [part, result?.data];
  });
  if (problems.length > 0) throw new InputError(problems);
  return Object.fromEntries(parts);
}

/** The name of a caller whom the gateway let in without naming. */
export const UNNAMED = "unknown";

function callerOf({ requestContext: { requestId, authorizer } }: HttpRequest): Caller {
  const name = authorizer?.iam?.userArn || authorizer?.jwt?.claims.sub || UNNAMED;
  return { name: String(name), request: requestId };
}

/** Answers a request with its route's handler. Only what the route describes goes out. */
export async function serve<O extends Operation>(
  handlers: Handlers<O>,
  request: HttpRequest,
  log: (fault: Error) => void,
) {
  try {
    const operation =
      (Object.keys(handlers) as O[]).find(
        (name) => `${ROUTES[name].method} ${ROUTES[name].path}` === request.routeKey,
      ) ?? notFound("such route");
    const route: Route = ROUTES[operation];
    const answer = await handlers[operation](check(route, request) as never, callerOf(request));
    return reply(route.status ?? 200, route.response.parse(answer));
  } catch (error) {
    if (error instanceof InputError) return problemReply(400, error.message, error);
    if (error instanceof Refusal) return problemReply(error.status, error.message);
    log(error as Error);
    return problemReply(500, `Request ${request.requestContext.requestId} failed. Repeating it is safe.`);
  }
}
