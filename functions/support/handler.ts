import { Logger } from "@aws-lambda-powertools/logger";
import { injectLambdaContext } from "@aws-lambda-powertools/logger/middleware";
import middy from "@middy/core";
import * as z from "zod";
import { RunError } from "../../shared/errors.ts";
import { clipped } from "../../shared/pipeline/aws/common/failures.ts";

export const logger = new Logger({ serviceName: "nestcap" });

/** What to find a log line by. Nothing else of an event or an answer is logged: it may hold figures or tokens. */
export function addLogKeys(source: unknown): void {
  for (const key of ["run", "attempt", "round", "task", "batch", "fund"]) {
    const value = (source as Record<string, unknown> | null | undefined)?.[key];
    if (value !== undefined && value !== null) logger.appendKeys({ [key]: value });
  }
}

/** A Lambda handler that checks its event, calls one stage and logs the outcome. */
export function handlerOf<Event, Answer>(schema: z.ZodType<Event>, stage: (event: Event) => Promise<Answer>) {
  return middy<unknown, Answer>()
    .use(injectLambdaContext(logger, { resetKeys: true }))
    .handler(async (event) => {
      addLogKeys(event);
      try {
        const parsed = schema.safeParse(event);
        if (!parsed.success) throw new RunError(`The event is malformed. ${z.prettifyError(parsed.error)}`);
        const answer = await stage(parsed.data);
        addLogKeys(answer);
        logger.info("Done");
        return answer;
      } catch (error) {
        logger.error("Failed", error as Error);
        // Step Functions passes the message on in a bounded payload, and decides by the name whether to retry.
        const { name, message } = error as Error;
        throw Object.assign(new Error(clipped(String(message))), { name });
      }
    });
}
