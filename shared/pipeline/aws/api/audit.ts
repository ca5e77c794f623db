import { InputError } from "../../../errors.ts";
import { clipped } from "../common/failures.ts";
import type { AuditEntry } from "../common/resources.ts";
import { partitions } from "../storage/layout.ts";
import { table } from "../storage/table.ts";
import { Refusal } from "./http.ts";
import type { Caller, Handlers, Operation } from "./routes.ts";

type Handler = (request: { params?: object; body?: object }, caller: Caller) => Promise<{ id?: string }>;

/** The request is recorded before it is carried out, so nothing can change without a trace. */
function recorded(action: string, handler: Handler): Handler {
  return async (request, caller) => {
    const at = new Date().toISOString();
    const given = clipped(JSON.stringify({ ...request.params, ...request.body }));
    const note = (outcome: AuditEntry["outcome"], detail: string | null) => {
      const entry: AuditEntry = { at, by: caller.name, action, request: caller.request, given, outcome, detail };
      return table.put({ pk: partitions.audit, sk: `${at}#${caller.request}` }, entry);
    };
    await note("unknown", null);
    const answer = await handler(request, caller).catch(async (error: unknown) => {
      if (error instanceof InputError || error instanceof Refusal) await note("refused", clipped(error.message, 1000));
      throw error;
    });
    await note("done", answer.id ?? null);
    return answer;
  };
}

/** The same handlers, each keeping a record of who asked for what. */
export function audited<O extends Operation>(handlers: Handlers<O>): Handlers<O> {
  const entries = Object.entries(handlers).map(([action, handler]) => [action, recorded(action, handler as Handler)]);
  return Object.fromEntries(entries);
}
